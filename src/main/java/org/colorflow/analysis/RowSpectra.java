package org.colorflow.analysis;

import java.util.List;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;

/**
 * What the data's modes say of one component along a row of points at one height.
 *
 * @param variance each mode's, mirror images included
 */
public record RowSpectra(List<Wavenumber> k, double[] variance) {

    public static RowSpectra of(List<ModeStatistics> modes, int component, double y) {
        return new RowSpectra(
                modes.stream().map(ModeStatistics::k).toList(),
                modes.stream()
                        .mapToDouble(mode -> mode.k().multiplicity()
                                * Vectors.interpolate(
                                        mode.stresses().y(), mode.stresses().of(Stress.variance(component)), y))
                        .toArray());
    }

    /** The distinct positive kz, ascending. */
    public double[] kz() {
        return k.stream()
                .mapToDouble(Wavenumber::kz)
                .filter(value -> value > 0)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The variance at each of {@link #kz}. */
    public double[] spanwise() {
        return Vectors.map(
                kz(),
                kz -> Vectors.dot(variance, Vectors.of(k.size(), m -> k.get(m).kz() == kz ? 1 : 0)));
    }

    /** The correlation coefficient in time, if the modes were frozen and carried at one speed. */
    public double[] frozenCorrelation(double speed, double[] lag) {
        return Vectors.map(
                lag,
                t -> Vectors.dot(
                                variance,
                                Vectors.of(k.size(), m -> Math.cos(k.get(m).kx() * speed * t)))
                        / Vectors.sum(variance));
    }
}
