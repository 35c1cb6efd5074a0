package org.colorflow.statistics;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.Wavenumber;

/** The stresses of one complex mode. */
public record ModeStatistics(Wavenumber k, StressProfiles stresses) {
    /** The plain sum of the modes or, if {@code realField}, the real field that they and their mirror images make. */
    public static StressProfiles total(List<ModeStatistics> modes, boolean realField) {
        List<StressProfiles> terms = Lists.map(modes, ModeStatistics::stresses);
        return StressProfiles.sum(terms, m -> realField ? modes.get(m).k.multiplicity() : 1);
    }
}
