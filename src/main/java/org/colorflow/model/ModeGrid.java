package org.colorflow.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.colorflow.Digest;
import org.colorflow.flow.MeanFlow;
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
    private static final double HIGHEST_KX_PLUS = 0.16;

    private static final double HIGHEST_KZ_PLUS = 0.32;

    /** Below these, spectra are flat. */
    private static final double BEND_X = 0.7;

    static final double BEND_Z = 2;

    /** In the logarithm of the wavenumber. */
    private static final double BAND_WIDTH = 0.6;

    private static final int MAX_BANDS = 14;

    /** Only the lowest few modes reach a pipe's axis, so they get up to this many more kx, or it would echo. */
    private static final int AXIS_ROWS = 120;

    private static final double GOLDEN = 0.6180339887498949;

    public static ModeGrid of(List<ModeBin.Band> rows, List<ModeBin.Band> columns) {
        return new ModeGrid(
                rows.stream()
                        .flatMap(x -> columns.stream().map(z -> new ModeBin(x, z)))
                        .toList(),
                rows,
                columns);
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

    private static ModeGrid banded(MeanFlow mean, double cutoff, int most) {
        double highest = Math.min(cutoff, HIGHEST_KZ_PLUS * mean.reTau());
        return of(
                bands(BEND_X, Math.min(cutoff, HIGHEST_KX_PLUS * mean.reTau()), most),
                mean.geometry().isRound()
                        ? ModeBin.Band.whole(
                                highest, StrictMath.exp(Math.max(BAND_WIDTH, FastMath.asinh(highest / BEND_Z) / most)))
                        : bands(BEND_Z, highest, most));
    }

    private static List<ModeBin.Band> bands(double bend, double highest, int most) {
        return ModeBin.Band.stretched(
                bend, highest, (int) Math.min(most, Math.ceil(FastMath.asinh(highest / bend) / BAND_WIDTH)), n -> 0.5);
    }

    /** How many kz of a span lie below a cutoff and within the spectrum, zero included. */
    public static int columnsOf(double reTau, double span, double cutoff) {
        return (int) Math.max(1, Math.ceil(Math.min(cutoff, HIGHEST_KZ_PLUS * reTau) * span / (2 * Math.PI) - 1e-3));
    }

    /**
     * Every kz of a span, for a real field. Each has its own kx, one from each of its bands, so that no period in x is
     * shared and the field never repeats. One last band holds any kx above {@code carried}.
     */
    public static ModeGrid scattered(MeanFlow mean, double span, int columns, double carried) {
        double spacing = 2 * Math.PI / span;
        double highest = Math.min(columns * spacing, HIGHEST_KX_PLUS * mean.reTau());
        boolean beyond = carried < highest;
        List<ModeBin> bins = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            double kz = column * spacing;
            double offset = column * GOLDEN;
            ModeBin.Band z = new ModeBin.Band(kz - spacing / 2, kz, kz + spacing / 2);
            ModeBin.Band.stretched(
                            BEND_X + kz / 20,
                            Math.min(carried, highest),
                            rowsAt(kz, spacing)
                                    - (beyond ? 1 : 0)
                                    + (mean.geometry().isRound() ? (int) (AXIS_ROWS / (1 + 2 * kz * kz)) : 0),
                            n -> 0.1 + 0.8 * ((offset + n * GOLDEN * GOLDEN) % 1))
                    .forEach(x -> bins.add(new ModeBin(x, z)));
            if (beyond) {
                bins.add(new ModeBin(new ModeBin.Band(carried, Math.sqrt(carried * highest), highest), z));
            }
        }
        return new ModeGrid(bins, List.of(), List.of());
    }

    /** Wide modes hold much energy in narrow lines, and need many kx. A wider span has more kz with fewer each, for the same cost. */
    private static int rowsAt(double kz, double spacing) {
        return (int) Math.max(4, Math.min(48, Math.round(spacing * 14 / Math.sqrt(1 + kz / 6))));
    }

    /** The modes' statistics as two-dimensional spectra; null unless every kz has the same kx. */
    public @Nullable Spectra spectra(List<ModeStatistics> modes) {
        BiFunction<List<ModeBin.Band>, ToDoubleFunction<ModeBin.Band>, double[]> each =
                (bands, value) -> bands.stream().mapToDouble(value).toArray();
        return rows.isEmpty()
                ? null
                : new Spectra(
                        each.apply(rows, ModeBin.Band::centre),
                        each.apply(columns, ModeBin.Band::centre),
                        modes.stream().map(ModeStatistics::stresses).toList(),
                        each.apply(rows, ModeBin.Band::width),
                        each.apply(columns, ModeBin.Band::width));
    }

    /** The stresses of the real field that these modes make within another grid's limits. */
    public StressProfiles totalWithin(ModeGrid limits, List<ModeStatistics> modes) {
        double kx = limits.highestKx();
        double kz = limits.highestKz();
        return StressProfiles.sum(
                modes.stream().map(ModeStatistics::stresses).toList(),
                m -> bins.get(m).k().multiplicity()
                        * bins.get(m).x().shareBelow(kx)
                        * bins.get(m).z().shareBelow(kz));
    }

    private double highestKx() {
        return bins.stream().mapToDouble(bin -> bin.x().high()).max().orElseThrow();
    }

    private double highestKz() {
        return bins.stream().mapToDouble(bin -> bin.z().high()).max().orElseThrow();
    }

    /** Rounded, so that it is the same on every machine. */
    public Digest addTo(Digest key) {
        bins.forEach(bin -> key.add((float) bin.x().centre(), (float) bin.z().centre(), (float) bin.area()));
        return key;
    }
}
