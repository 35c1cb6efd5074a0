package org.colorflow.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.path.SmoothProcess;

/** The autocorrelation of an endless series of planes, from its modes' matrices, and so with no sampling noise. */
public final class ExpectedCorrelation {
    private final ModeSet.Field field;
    private final Predicate<Wavenumber> included;
    private final double[] heights;

    public ExpectedCorrelation(ModeSet modes, double[] heights) {
        this(modes, heights, k -> true);
    }

    public ExpectedCorrelation(ModeSet modes, double[] heights, Predicate<Wavenumber> included) {
        field = modes.fields().get(0);
        this.included = included;
        this.heights = heights;
    }

    /** Of u (0), v (1) or w (2), at each height. */
    public double[] variances(int component) {
        double[][] all = at(0.003, 0);
        return Vectors.of(heights.length, i -> all[component * heights.length + i][0]);
    }

    /** Autocovariances of planes that are {@code interval} apart, indexed by component and height together, and then by lag. */
    public double[][] at(double interval, int lags) {
        double[][] sums = new double[3 * heights.length][lags + 1];
        for (double[][] ofMode : Workers.allCores()
                .map(
                        field.modes().stream()
                                .filter(mode -> included.test(mode.k()))
                                .toList(),
                        mode -> ofMode(mode, interval, lags))) {
            for (int row = 0; row < sums.length; row++) {
                Vectors.addTo(sums[row], 1, ofMode[row]);
            }
        }
        return sums;
    }

    private double[][] ofMode(ModeSet.Mode mode, double interval, int lags) {
        Wavenumber k = mode.k();
        double spread = mode.spread();
        int count = heights.length;
        double follows = k.kz() == 0 ? 0 : mode.gainOfW() * mode.followed() / k.kz();
        double[][] sums = new double[3 * count][lags + 1];
        for (int b = 0; b < mode.blocks().size(); b++) {
            ModeSet.Block block = mode.blocks().get(b);
            SmoothProcess process = SmoothProcess.of(block.generator(), block.frequency(), block.width(), interval);
            Matrix rows = rows(block, k, mode.gainOfW(), b).times(process.toState());
            Matrix filtered = process.filtered();
            Matrix cross = process.cross().adjoint();
            for (int lag = 0; lag <= lags; lag++) {
                // The change of kx is Gaussian, so its moments under the phase that it adds up to are closed forms.
                double time = lag * interval / field.memory();
                double reach = spread * mode.speed() * field.memory();
                double fade = Math.exp(-time);
                double coherence = Math.exp(-reach * reach * (2 * time - 3 + (3 + time) * fade));
                double withPhase = -spread * reach * (2 - (2 + time) * fade);
                double ofChanges = spread * spread * (1 + time) * fade - withPhase * withPhase;
                Matrix later = rows.times(filtered);
                for (int row = 0; row < sums.length; row++) {
                    double value = later.rowProductRe(row, rows, row);
                    if (row >= 2 * count) {
                        int u = row + count;
                        value += follows
                                        * withPhase
                                        * (later.rowProductIm(u, rows, row) + later.rowProductIm(row, rows, u))
                                + follows * follows * ofChanges * later.rowProductRe(u, rows, u);
                    }
                    sums[row][lag] += k.multiplicity() * coherence * value;
                }
                cross = process.transition().times(cross);
                filtered = filtered.scale(
                                process.pole().getReal(), process.pole().getImaginary())
                        .plus(process.gain(), cross);
            }
        }
        return sums;
    }

    /** From a block's states to u, v and w at the heights, and then to what w loses for each unit of kx / kz. */
    private Matrix rows(ModeSet.Block own, Wavenumber k, double gainOfW, int block) {
        HeightFunctions functions = field.functions();
        BiFunction<Integer, Matrix, Matrix> at = (component, map) -> {
            List<double[]> values = Arrays.stream(heights)
                    .mapToObj(y -> functions.at(block, component, y))
                    .toList();
            return Matrix.real(heights.length, map.rows(), (i, j) -> values.get(i)[j])
                    .times(map);
        };
        Matrix u = own.maps().get(0);
        Matrix v = own.maps().get(1);
        Matrix slope = Matrix.real(functions.count(2), v.rows(), (i, j) -> functions.slope(block, i, j))
                .times(v);
        Matrix w = k.kz() == 0
                ? at.apply(2, own.maps().get(2))
                : at.apply(2, slope).scale(0, 1 / k.kz()).plus(-k.kx() / k.kz(), at.apply(2, u));
        return Matrix.stack(List.of(at.apply(0, u), at.apply(1, v), w.scale(gainOfW), at.apply(2, u)));
    }
}
