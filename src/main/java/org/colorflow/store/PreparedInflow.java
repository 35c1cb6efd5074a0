package org.colorflow.store;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.OpenChannel;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Certificates;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.synthesis.ModeSet;

/**
 * A mode set, with what its report says of how it was made. Stepping reads only the first.
 *
 * @param misfit how far shaping moved the stresses, as a share of each peak
 * @param statistics those of the models that it was made from, whose sum was to be {@code target}
 */
public record PreparedInflow(
        ModeSet modes,
        double misfit,
        List<ModeStatistics> statistics,
        StressProfiles target,
        Certificates certificates) {
    /** Of an inlet that has no modes. */
    static final PreparedInflow NONE = new PreparedInflow(
            new ModeSet(List.of()),
            0,
            List.of(),
            StressProfiles.reported(OpenChannel.GEOMETRY, new double[0], stress -> new double[0]),
            new Certificates(List.of(), 0));

    /** The fields of all, with the statistics of the first. */
    public static PreparedInflow together(List<PreparedInflow> all) {
        if (all.isEmpty()) {
            return NONE;
        }
        ModeSet modes = new ModeSet(Lists.flatMap(all, each -> each.modes.fields()));
        double misfit = Vectors.max(Vectors.of(all, PreparedInflow::misfit));
        double seconds = Vectors.sum(Vectors.of(all, each -> each.certificates.seconds()));
        Certificates certificates = new Certificates(Lists.flatMap(all, each -> each.certificates.all()), seconds);
        return new PreparedInflow(modes, misfit, all.get(0).statistics, all.get(0).target, certificates);
    }
}
