package org.colorflow.completion;

/**
 * A known number: Re(weight · Φ[row, column]) = value, where Φ is the sum over blocks of C X C*. A weight of -i picks
 * the imaginary part, and the weight's size sets the scale on which a misfit is judged.
 */
public record Observation(int row, int column, double weightRe, double weightIm, double value) {
    public static Observation realPart(int row, int column, double value, double scale) {
        return new Observation(row, column, 1 / scale, 0, value / scale);
    }

    public static Observation imaginaryPart(int row, int column, double value, double scale) {
        return new Observation(row, column, 0, -1 / scale, value / scale);
    }
}
