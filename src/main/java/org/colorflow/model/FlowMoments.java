package org.colorflow.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * What an ensemble of a flow measures. A vector of moments holds each reported stress at every height in turn, and then
 * the energy.
 *
 * @param target the stresses that the modes should add up to
 * @param matched the stresses that the completion was given
 */
public record FlowMoments(StressProfiles target, Set<Stress> matched, Measurements measurements) {
    /** {@code probes} are rows of the stacked velocity. */
    public static FlowMoments of(StressProfiles target, Set<Stress> matched, int[] probes) {
        int points = target.y().length;
        List<Stress> stresses = Stress.reported();
        List<Measurements.Group> groups = new ArrayList<>();
        stresses.forEach(stress -> groups.add(new Measurements.Group(
                stress.label(), groups.size() * points, (groups.size() + 1) * points, target.scale(stress))));
        groups.add(new Measurements.Group("energy", 4 * points, 4 * points + 1, target.energy()));
        Function<ToIntFunction<Stress>, int[]> rows = component -> IntStream.range(0, 4 * points)
                .map(k -> component.applyAsInt(stresses.get(k / points)) * points + k % points)
                .toArray();
        return new FlowMoments(
                target,
                matched,
                new Measurements(rows.apply(Stress::first), rows.apply(Stress::second), groups, probes, true));
    }

    /** A stress that the completion left free is NaN, so that it is not held against the data. */
    public double[] from(StressProfiles profiles) {
        return DoubleStream.concat(
                        Stress.reported().stream()
                                .flatMapToDouble(stress -> Arrays.stream(profiles.orUnknown(stress))
                                        .map(value -> matched.contains(stress) ? value : Double.NaN)),
                        DoubleStream.of(
                                matched.containsAll(Stress.reported().subList(0, 3)) ? profiles.energy() : Double.NaN))
                .toArray();
    }

    public Measurements.Group group(Stress stress) {
        return measurements.groups().get(stress.index());
    }

    public StressProfiles profilesOf(double[] moments) {
        return StressProfiles.reported(
                target.geometry(), target.y(), stress -> group(stress).slice(moments));
    }

    /** With {@code physical}, each mode counts for its mirror images too. */
    public EnsembleModel ensembleOf(List<ModeModel> modes, boolean physical) {
        List<EnsembleModel.Part> parts = new ArrayList<>();
        for (ModeModel mode : modes) {
            for (int b = 0; b < mode.systems().size(); b++) {
                parts.add(new EnsembleModel.Part(
                        mode.systems().get(b),
                        physical ? mode.k().multiplicity() : 1,
                        mode.k().blockIdentity(b)));
            }
        }
        return new EnsembleModel(parts, measurements);
    }
}
