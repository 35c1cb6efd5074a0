package org.colorflow.model.spectrum;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Spectra;
import org.colorflow.statistics.StressProfiles;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The modes that stand for a flow's wavenumbers up to some limits.
 *
 * @param rows the bands of kx, if every kz has the same, and then {@code columns} are those of kz; otherwise both are empty
 */
public record ModeGrid(List<ModeBin> bins, List<ModeBin.Band> rows, List<ModeBin.Band> columns) {
    /** In viscous units; beyond these, a spectrum holds nothing. */
    public static final double HIGHEST_KX_PLUS = 0.16;

    public static final double HIGHEST_KZ_PLUS = 0.32;

    /** Below these, spectra are flat. */
    private static final double BEND_X = 0.7;

    static final double BEND_Z = 2;

    /** In the logarithm of the wavenumber. */
    private static final double BAND_WIDTH = 0.6;

    private static final int MAX_BANDS = 14;

    public static ModeGrid of(List<ModeBin.Band> rows, List<ModeBin.Band> columns) {
        return new ModeGrid(Lists.flatMap(rows, x -> Lists.map(columns, z -> new ModeBin(x, z))), rows, columns);
    }

    public static ModeGrid whole(MeanFlow mean) {
        return coarse(mean, Double.POSITIVE_INFINITY);
    }

    /** A few wide bands each way, up to a wavenumber or to the end of the spectrum. */
    public static ModeGrid coarse(MeanFlow mean, double cutoff) {
        return banded(mean, cutoff, MAX_BANDS);
    }

    /** Just enough modes to stand in for the whole spectrum's cost. */
    public static ModeGrid sketch(MeanFlow mean) {
        return banded(mean, Double.POSITIVE_INFINITY, 3);
    }

    /** A few bands each way, over the wavenumbers of this grid. */
    ModeGrid coarsened(MeanFlow mean, int most) {
        return banded(mean, highestKx(), highestKz(), most);
    }

    static ModeGrid banded(MeanFlow mean, double cutoff, int most) {
        return banded(mean, cutoff, cutoff, most);
    }

    private static ModeGrid banded(MeanFlow mean, double cutoff, double acrossCutoff, int most) {
        double highest = Math.min(acrossCutoff, HIGHEST_KZ_PLUS * mean.reTau());
        List<ModeBin.Band> columns = mean.geometry().ownSpan().isPresent()
                ? ModeBin.Band.whole(
                        highest, StrictMath.exp(Math.max(BAND_WIDTH, FastMath.asinh(highest / BEND_Z) / most)))
                : bands(BEND_Z, highest, most);
        return of(bands(BEND_X, Math.min(cutoff, HIGHEST_KX_PLUS * mean.reTau()), most), columns);
    }

    private static List<ModeBin.Band> bands(double bend, double highest, int most) {
        return ModeBin.Band.stretched(
                bend, highest, (int) Math.min(most, Math.ceil(FastMath.asinh(highest / bend) / BAND_WIDTH)), n -> 0.5);
    }

    /** The modes' statistics as two-dimensional spectra; null unless every kz has the same kx. */
    public @Nullable Spectra spectra(List<ModeStatistics> modes) {
        BiFunction<List<ModeBin.Band>, ToDoubleFunction<ModeBin.Band>, double[]> each =
                (bands, value) -> Vectors.of(bands, value);
        double[] kx = each.apply(rows, ModeBin.Band::centre);
        double[] kz = each.apply(columns, ModeBin.Band::centre);
        double[] kxWidth = each.apply(rows, ModeBin.Band::width);
        double[] kzWidth = each.apply(columns, ModeBin.Band::width);
        return rows.isEmpty()
                ? null
                : new Spectra(kx, kz, Lists.map(modes, ModeStatistics::stresses), kxWidth, kzWidth);
    }

    /** The stresses of the real field that these modes make within another grid's limits. */
    public StressProfiles totalWithin(ModeGrid limits, List<ModeStatistics> modes) {
        return totalWithin(limits.highestKx(), limits.highestKz(), k -> 1, modes);
    }

    StressProfiles totalWithin(double kx, double kz, ToDoubleFunction<Wavenumber> weight, List<ModeStatistics> modes) {
        IntToDoubleFunction share = m -> bins.get(m).k().multiplicity()
                * bins.get(m).x().shareBelow(kx)
                * bins.get(m).z().shareBelow(kz)
                * weight.applyAsDouble(bins.get(m).k());
        return StressProfiles.sum(Lists.map(modes, ModeStatistics::stresses), share);
    }

    double highestKx() {
        return Vectors.max(Vectors.of(bins, bin -> bin.x().high()));
    }

    double highestKz() {
        return Vectors.max(Vectors.of(bins, bin -> bin.z().high()));
    }

    /** Rounded, so that it is the same on every machine. */
    public Digest addTo(Digest key) {
        bins.forEach(bin -> key.add((float) bin.x().centre(), (float) bin.z().centre(), (float) bin.area()));
        return key;
    }
}
