package org.colorflow.ensemble;

import java.util.Arrays;
import java.util.List;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * What an ensemble averages. A vector of moments holds Re(y[first] · conj y[second]) for each pair of outputs, and
 * then the energy. For pairs from {@code firstImaginary} on, it holds the imaginary part.
 *
 * @param groups named runs of moments, the energy last
 * @param probes the outputs whose autocovariance is gathered
 * @param stateIsOrthonormal whether the energy is |ψ|²; otherwise it is the sum of the outputs' squares
 */
public record Measurements(
        int[] first, int[] second, List<Group> groups, int[] probes, boolean stateIsOrthonormal, int firstImaginary) {
    /** Of real parts alone. */
    public Measurements(int[] first, int[] second, List<Group> groups, int[] probes, boolean stateIsOrthonormal) {
        this(first, second, groups, probes, stateIsOrthonormal, first.length);
    }

    public boolean hasImaginaryParts() {
        return firstImaginary < first.length;
    }

    /** Moments {@code from} up to {@code to}, with the peak that their errors are measured against. */
    public record Group(String name, int from, int to, double scale) {
        public double[] slice(double[] moments) {
            return Arrays.copyOfRange(moments, from, to);
        }
    }

    public int count() {
        return first.length + 1;
    }

    public int energyIndex() {
        return first.length;
    }

    double[] steady(StochasticSystem system) {
        return expected(system, system.covariance().matrix());
    }

    /** The moments of a state with the given covariance. */
    public double[] expected(StochasticSystem system, Matrix covariance) {
        Matrix output = system.output();
        Matrix left = output.times(covariance);
        return Vectors.of(
                count(),
                k -> k < firstImaginary
                        ? left.rowProductRe(first[k], output, second[k])
                        : k < first.length
                                ? left.rowProductIm(first[k], output, second[k])
                                : stateIsOrthonormal ? covariance.trace() : left.inner(output));
    }

    /** The energy of a state with covariance F F*. */
    double energy(StochasticSystem system, Matrix factor) {
        Matrix measured = stateIsOrthonormal ? factor : system.output().times(factor);
        return measured.inner(measured);
    }

    /** The Hermitian Q with moment = ψ* Q ψ. */
    Matrix form(StochasticSystem system, int moment) {
        Matrix output = system.output();
        if (moment < first.length) {
            Matrix left = output.selectRows(first[moment]);
            Matrix right = output.selectRows(second[moment]);
            return right.adjointTimes(moment < firstImaginary ? left : left.scale(0, -1))
                    .hermitianPart();
        }
        return stateIsOrthonormal ? Matrix.identity(system.size()) : output.adjointTimes(output);
    }

    /** The largest entry, as a share of its group's scale. */
    public double worstShare(double[] errors) {
        return Vectors.peak(Vectors.of(groups, group -> Vectors.peak(group.slice(errors)) / group.scale()));
    }
}
