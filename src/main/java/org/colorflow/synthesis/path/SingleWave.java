package org.colorflow.synthesis.path;

import java.util.List;
import java.util.function.Function;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.SingleKernels;

/** A {@link Wave} in single precision. */
final class SingleWave extends Wave {
    private final SinglePath path;
    private final SingleKernels kernels;

    /** Each is [Re R, Im R], which gives Re(R s) from (Re s, -Im s), and Im(R d) from (Im d, Re d). */
    private final List<SingleKernels.Columns> maps;

    SingleWave(
            Wavenumber k, SinglePath path, List<Matrix> given, Matrix toState, double followed, SingleKernels kernels) {
        super(k, path, followed);
        this.path = path;
        this.kernels = kernels;
        int size = path.size();
        Function<Matrix, SingleKernels.Columns> packed = map ->
                SingleKernels.Columns.of(map.rows(), 2 * size, (i, j) -> j < size ? map.re(i, j) : map.im(i, j - size));
        maps = maps(k, given, toState, packed);
    }

    @Override
    void writeOperands(WaveSums sums, int start) {
        path.writeCopies(present, sums.singlePlain, sums.singleWeighted, start);
    }

    @Override
    void addProducts(WaveSums sums, int vectors) {
        for (int c = 0; c < 3; c++) {
            float[] states = isWeighted(c) ? sums.singleWeighted : sums.singlePlain;
            kernels.addProducts(maps.get(c), states, 2 * path.size(), vectors, sums.singleSums[c], sums.stride(c));
        }
    }
}
