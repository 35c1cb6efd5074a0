package org.colorflow.snapshots;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.colorflow.flow.Channel;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.Stress;

/**
 * What snapshots gave, with the scales that bring it to friction units.
 *
 * @param mean U at each height of the grid, in the user's units
 * @param interval the user's time between snapshots; NaN unless they are known to be evenly spaced
 */
public record ChannelStatistics(
        SnapshotSums sums, double[] mean, double viscosity, double frictionVelocity, double interval) {
    /** Snapshots that are correlated less than this cannot trace a mode's correlation in time. */
    private static final double LEAST_PERSISTENCE = 0.5;

    public double reTau() {
        return frictionVelocity * sums.walls().halfHeight() / viscosity;
    }

    public double[] y() {
        return sums.walls().profileY();
    }

    public double[] velocity() {
        return Vectors.scaled(sums.walls().profile(mean), 1 / frictionVelocity);
    }

    public double stressUnit() {
        return frictionVelocity * frictionVelocity;
    }

    /** Indexed [kx, kz, y]. */
    public double[] spectrum(Stress stress) {
        return sums.spectra().realPart(stress, stressUnit());
    }

    public double[] standardError(Stress stress) {
        return sums.spectra().standardError(stress, stressUnit());
    }

    private int copies(int mode) {
        int columns = sums.spectra().shape()[1];
        return (mode / columns == 0 ? 1 : 2) * (mode % columns == 0 ? 1 : 2);
    }

    /** The sum of a spectrum over all modes and their mirror images. */
    public double[] total(double[] spectrum) {
        double[] total = new double[y().length];
        for (int n = 0; n < spectrum.length; n++) {
            total[n % total.length] += copies(n / total.length) * spectrum[n];
        }
        return total;
    }

    /** The integral over y of each mode, with its mirror images, indexed [kx, kz]. */
    public double[] byMode(double[] spectrum) {
        double[] weights = Channel.GEOMETRY.quadrature(y()).weights();
        return Vectors.of(
                spectrum.length / weights.length,
                mode -> copies(mode) * Vectors.dot(weights, 0, spectrum, mode * weights.length, weights.length));
    }

    /** The standard error of a typical entry of a spectrum, as a share of it, with each weighed by its size. */
    public double relativeError(Stress stress) {
        return Vectors.sum(byMode(standardError(stress)))
                / Vectors.sum(byMode(Vectors.map(spectrum(stress), Math::abs)));
    }

    public Wavenumber wavenumberOf(int row, int column) {
        return new Wavenumber(sums.wavenumbers(0)[row], sums.wavenumbers(1)[column]);
    }

    /** The most energetic mode that varies both ways. */
    public Wavenumber strongest() {
        int columns = sums.spectra().shape()[1];
        double[] energy = byMode(spectrum(Stress.UU));
        int mode = Vectors.indexOfPeak(Vectors.of(energy.length, n -> copies(n) == 4 ? energy[n] : 0));
        return wavenumberOf(mode / columns, mode % columns);
    }

    /** It has the lag zero alone, unless the snapshots are evenly spaced and close. */
    public ModeReference reference(ModeSums mode) {
        Wavenumber k = wavenumberOf(mode.row(), mode.column());
        double size = sums.walls().halfHeight();
        boolean inTime = interval > 0 && mode.persistence() >= LEAST_PERSISTENCE;
        Matrix autocovariance = mode.autocovariance(
                stressUnit(), inTime ? k.kx() / size * sums.walls().speed(mean) * interval : 0);
        int lags = inTime ? autocovariance.columns() : 1;
        double[] lag = Vectors.of(lags, n -> n == 0 ? 0 : n * interval * frictionVelocity / size);
        Matrix kept = autocovariance.selectColumns(Vectors.range(0, lag.length));
        double[] across = Channel.GEOMETRY.unfold(y());
        return new ModeReference(k, across, mode.covariance(stressUnit()), lag, kept, OptionalDouble.of(reTau()));
    }

    /** That at which the built-in profile has the speed of the first point, as a wall function finds it. */
    public static OptionalDouble frictionByWallLaw(Walls walls, double[] mean, double viscosity) {
        double reynolds = walls.profile(mean)[0] * walls.halfHeight() / viscosity;
        double first = walls.profileY()[0];
        ToDoubleFunction<BuiltInProfiles> ofFirst =
                builtIn -> builtIn.reTau() * builtIn.parallelMean().velocityAt(first);
        OptionalDouble found = BuiltInProfiles.reTauWhere(Channel.GEOMETRY, ofFirst, reynolds);
        double halfHeight = walls.halfHeight();
        return found.stream().map(reTau -> reTau * viscosity / halfHeight).findFirst();
    }
}
