package org.colorflow.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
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
        Function<ToIntFunction<Stress>, int[]> rows = component ->
                Vectors.ints(4 * points, k -> component.applyAsInt(stresses.get(k / points)) * points + k % points);
        Measurements measurements =
                new Measurements(rows.apply(Stress::first), rows.apply(Stress::second), groups, probes, true);
        return new FlowMoments(target, matched, measurements);
    }

    /** A stress that the completion left free is NaN, so that it is not held against the data. */
    public double[] from(StressProfiles profiles) {
        List<double[]> known = Lists.map(
                Stress.reported(),
                stress -> Vectors.map(
                        profiles.orUnknown(stress), value -> matched.contains(stress) ? value : Double.NaN));
        double energy = matched.containsAll(Stress.reported().subList(0, 3)) ? profiles.energy() : Double.NaN;
        return Vectors.joined(List.of(Vectors.joined(known), new double[] {energy}));
    }

    public Measurements.Group group(Stress stress) {
        return measurements.groups().get(stress.index());
    }

    public StressProfiles profilesOf(double[] moments) {
        return StressProfiles.reported(
                target.geometry(), target.y(), stress -> group(stress).slice(moments));
    }

    /** With {@code realField}, each mode counts for its mirror images too. */
    public EnsembleModel ensembleOf(List<ModeModel> modes, boolean realField) {
        return new EnsembleModel(parts(Lists.map(modes, ModeModel::k), modes::get, realField), measurements);
    }

    /** The same for modes that are loaded at each use, of which each thread keeps only the last. */
    public EnsembleModel ensembleOf(List<Wavenumber> modes, IntFunction<ModeModel> load, boolean realField) {
        Map<Thread, ModeModel> last = new ConcurrentHashMap<>();
        IntFunction<ModeModel> kept = m -> {
            ModeModel held = last.get(Thread.currentThread());
            ModeModel mode = held != null && held.k().equals(modes.get(m)) ? held : load.apply(m);
            last.put(Thread.currentThread(), mode);
            return mode;
        };
        OptionalInt loadedTogether = OptionalInt.of(target.geometry().blocks());
        return new EnsembleModel(parts(modes, kept, realField), measurements, loadedTogether);
    }

    private List<EnsembleModel.Part> parts(List<Wavenumber> modes, IntFunction<ModeModel> model, boolean realField) {
        int blocks = target.geometry().blocks();
        return Lists.of(modes.size() * blocks, p -> {
            Wavenumber k = modes.get(p / blocks);
            Supplier<StochasticSystem> system =
                    () -> model.apply(p / blocks).systems().get(p % blocks);
            return new EnsembleModel.Part(system, realField ? k.multiplicity() : 1, k.blockIdentity(p % blocks));
        });
    }
}
