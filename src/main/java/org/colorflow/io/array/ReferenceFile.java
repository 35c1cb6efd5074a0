package org.colorflow.io.array;

import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.Content;
import org.colorflow.linalg.Matrix;
import org.colorflow.statistics.ModeReference;

/** Reads a channel mode's two-point and time correlations from a .npz or .mat file. */
public final class ReferenceFile {
    private ReferenceFile() {}

    public static Content content(ModeReference mode) {
        NumericArray autocovariance = NumericArray.of(mode.autocovariance());
        int[] shape = {3, mode.profileY().length, mode.lag().length};
        Map<String, NumericArray> arrays = new TreeMap<>();
        arrays.put("kx", NumericArray.scalar(mode.k().kx()));
        arrays.put("kz", NumericArray.scalar(mode.k().kz()));
        arrays.put("y", NumericArray.of(mode.y()));
        arrays.put("lag", NumericArray.of(mode.lag()));
        arrays.put("covariance", NumericArray.of(mode.covariance()));
        arrays.put("autocovariance", new NumericArray(shape, autocovariance.real(), autocovariance.imaginary()));
        mode.reTau().ifPresent(reTau -> arrays.put("re_tau", NumericArray.scalar(reTau)));
        return Npz.content(arrays);
    }

    public static ModeReference read(Path path) {
        ArrayFile file = ArrayFile.read(path, "kx", "kz", "y", "covariance", "lag", "autocovariance", "re_tau");
        double[] y = file.vector("y");
        if (IntStream.range(0, y.length)
                .anyMatch(i -> Math.abs(y[i]) > 1
                        || Math.abs(y[i] + y[y.length - 1 - i]) > 1e-6
                        || (i > 0 && y[i] <= y[i - 1]))) {
            throw file.problem(
                    "y", "give ascending heights over the whole channel, symmetric about 0 and within -1 to 1");
        }
        double[] lag = file.vector("lag");
        if (lag[0] != 0
                || IntStream.range(1, lag.length)
                        .anyMatch(k -> !(lag[1] > 0) || Math.abs(lag[k] - k * lag[1]) > 1e-4 * k * lag[1])) {
            throw file.problem("lag", "give equally spaced lags, starting at 0");
        }
        int half = (y.length + 1) / 2;
        Wavenumber k = new Wavenumber(file.scalar("kx"), file.scalar("kz"));
        Matrix covariance = file.get("covariance", 3 * y.length, 3 * y.length).toMatrix(3 * y.length, 3 * y.length);
        Matrix autocovariance = file.get("autocovariance", 3, half, lag.length).toMatrix(3 * half, lag.length);
        OptionalDouble reTau = file.has("re_tau") ? OptionalDouble.of(file.scalar("re_tau")) : OptionalDouble.empty();
        return new ModeReference(k, y, covariance, lag, autocovariance, reTau);
    }
}
