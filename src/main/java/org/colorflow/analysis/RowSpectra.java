package org.colorflow.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.colorflow.Lists;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * What the data's modes say of one component along a row of points at one height.
 *
 * @param variance each mode's, mirror images included
 */
public record RowSpectra(List<Wavenumber> k, double[] variance) {

    public static RowSpectra of(List<ModeStatistics> modes, int component, double y) {
        Stress stress = Stress.variance(component);
        Function<StressProfiles, Double> atRow = own -> Vectors.interpolate(own.y(), own.of(stress), y);
        double[] variances = Vectors.of(modes, mode -> mode.k().multiplicity() * atRow.apply(mode.stresses()));
        return new RowSpectra(Lists.map(modes, ModeStatistics::k), variances);
    }

    /** The distinct positive kz, ascending. */
    public double[] kz() {
        double[] all = Vectors.of(k, Wavenumber::kz);
        return Arrays.stream(all).filter(kz -> kz > 0).distinct().sorted().toArray();
    }

    /** The variance at each of {@link #kz}. */
    public double[] spanwise() {
        return Vectors.map(kz(), kz -> Vectors.dot(variance, Vectors.of(k, own -> own.kz() == kz ? 1 : 0)));
    }

    /** The correlation coefficient in time, if the modes were frozen and carried at one speed. */
    public double[] frozenCorrelation(double speed, double[] lag) {
        double total = Vectors.sum(variance);
        DoubleFunction<double[]> waves = t -> Vectors.of(k, own -> Math.cos(own.kx() * speed * t));
        return Vectors.map(lag, t -> Vectors.dot(variance, waves.apply(t)) / total);
    }
}
