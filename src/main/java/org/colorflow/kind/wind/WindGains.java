package org.colorflow.kind.wind;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.inlet.Levels;
import org.colorflow.io.table.Csv;
import org.colorflow.io.table.Table;
import org.colorflow.linalg.Vectors;

/**
 * What a wind is multiplied by at its inlet, so that it arrives downstream as it is wanted. Between its heights and wavenumbers the factors are
 * interpolated in the logarithm, and beyond them they are held.
 *
 * @param z ascending heights above the ground
 * @param k ascending wavenumbers along the wind
 * @param speed the factor on the mean at each height
 * @param spectra those on the spectra, indexed [component][height][wavenumber]
 */
record WindGains(double[] z, double[] k, double[] speed, double[][][] spectra) {
    static final WindGains NONE =
            new WindGains(new double[] {1}, new double[] {1}, new double[] {1}, new double[][][] {{{1}}, {{1}}, {{1}}});

    /** The columns of the flow's components, since in a table w is vertical. */
    private static final List<String> COLUMNS = List.of("uu", "ww", "vv");

    private static final double GREATEST = 100;

    static WindGains read(Path file) {
        Table table = Table.read(file);
        for (String name : Lists.concat(List.of("z", "kx", "U"), COLUMNS)) {
            double[] values = table.column(name);
            boolean isFactor = !name.matches("z|kx");
            Vectors.firstIndex(values.length, row -> !(values[row] > 0) || (isFactor && values[row] > GREATEST))
                    .ifPresent(row -> {
                        throw table.problem(
                                row,
                                name,
                                "it must be above 0" + (isFactor ? " and at most 100" : "") + "; correct it");
                    });
        }
        Levels heights = Levels.of(table.column("z"));
        Levels waves = Levels.of(table.column("kx"));
        int count = waves.count();
        IntPredicate misplaced = row -> heights.index()[row] * count + waves.index()[row] != row;
        int wrong = Vectors.firstIndex(table.size(), misplaced).orElse(table.size());
        if (wrong != heights.count() * count) {
            throw table.problem(
                    Math.min(wrong, table.size() - 1),
                    "kx",
                    "every height needs a row for each kx, both ascending; write the table again with colorflow correct");
        }
        double[][][] spectra = new double[3][heights.count()][];
        for (int c = 0; c < 3; c++) {
            double[] column = table.column(COLUMNS.get(c));
            Arrays.setAll(spectra[c], i -> Arrays.copyOfRange(column, i * count, (i + 1) * count));
        }
        return new WindGains(heights.values(), waves.values(), heights.middles(table.column("U")), spectra);
    }

    Csv table() {
        Csv table = new Csv(z.length * k.length)
                .numbers("z", row -> z[row / k.length])
                .numbers("kx", row -> k[row % k.length]);
        table.numbers("U", row -> Vectors.rounded(speed[row / k.length], 4));
        for (int c : new int[] {0, 2, 1}) {
            table.numbers(COLUMNS.get(c), row -> Vectors.rounded(spectra[c][row / k.length][row % k.length], 4));
        }
        return table;
    }

    double ofSpeed(double height) {
        return inLogarithm(z, i -> speed[i], height);
    }

    double ofSpectrum(int component, double height, double wavenumber) {
        return inLogarithm(z, i -> inLogarithm(k, n -> spectra[component][i][n], wavenumber), height);
    }

    private static double inLogarithm(double[] places, IntToDoubleFunction value, double at) {
        int above = Vectors.firstIndex(places.length, i -> places[i] > at).orElse(places.length);
        if (above == 0 || above == places.length) {
            return value.applyAsDouble(Math.max(0, above - 1));
        }
        double share = StrictMath.log(at / places[above - 1]) / StrictMath.log(places[above] / places[above - 1]);
        return (1 - share) * value.applyAsDouble(above - 1) + share * value.applyAsDouble(above);
    }

    Wind applyTo(Wind wind) {
        List<Wind.Component> components = Lists.of(3, c -> {
            Wind.Component own = wind.components().get(c);
            return new Wind.Component(
                    own.deviation(),
                    own.length(),
                    own.shape(),
                    (height, wavenumber) -> ofSpectrum(c, height, wavenumber));
        });
        DoubleUnaryOperator mean = height -> ofSpeed(height) * wind.speed().applyAsDouble(height);
        return new Wind(mean, components, wind.shear(), wind.frictionVelocity(), wind.remarks());
    }
}
