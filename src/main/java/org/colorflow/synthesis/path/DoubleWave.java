package org.colorflow.synthesis.path;

import java.util.List;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.PackedMatrix;

/** A {@link Wave} in double precision. */
public final class DoubleWave extends Wave {
    private final Path path;
    private final List<PackedMatrix> maps;

    /** A path that shows its states. */
    public interface Path extends BlockPath {
        /** Each copy in turn, with each real part followed by its imaginary part. */
        double[] states();
    }

    /** See {@link Wave#maps}; the rest is as in a mode set. */
    public DoubleWave(Wavenumber k, Path path, List<Matrix> given, Matrix toState, double followed) {
        super(k, path, followed);
        this.path = path;
        maps = maps(k, given, toState, PackedMatrix::interleaved);
    }

    @Override
    void addProducts(WaveSums sums, int vectors) {
        for (int c = 0; c < 3; c++) {
            double[] states = isWeighted(c) ? sums.weighted : sums.plain;
            maps.get(c).addProducts(states, 2 * path.size(), vectors, sums.of(c), sums.stride(c));
        }
    }

    /** An interleaved map R gives Re(R s) from (Re s, -Im s), and Im(R d) from (Im d, Re d). */
    @Override
    void writeOperands(WaveSums sums, int start) {
        double[] states = path.states();
        double[] plain = sums.plain;
        double[] weighted = sums.weighted;
        int length = 2 * path.size();
        double cosA = present[0];
        double sinA = present[1];
        double kxA = present[2];
        double cosB = present[3];
        double sinB = present[4];
        double kxB = present[5];
        for (int i = 0; i < length; i += 2) {
            double aRe = cosA * states[i] - sinA * states[i + 1];
            double aIm = sinA * states[i] + cosA * states[i + 1];
            double bRe = cosB * states[length + i] - sinB * states[length + i + 1];
            double bIm = sinB * states[length + i] + cosB * states[length + i + 1];
            int real = start + i;
            int imaginary = real + length;
            plain[real] = aRe + bRe;
            plain[real + 1] = -aIm - bIm;
            plain[imaginary] = aIm - bIm;
            plain[imaginary + 1] = aRe - bRe;
            weighted[real] = kxA * aRe - kxB * bRe;
            weighted[real + 1] = kxB * bIm - kxA * aIm;
            weighted[imaginary] = kxA * aIm + kxB * bIm;
            weighted[imaginary + 1] = kxA * aRe + kxB * bRe;
        }
    }
}
