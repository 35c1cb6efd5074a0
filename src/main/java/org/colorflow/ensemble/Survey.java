package org.colorflow.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** What a plan needs to know of the continuous model. It takes one pass over the parts, since a shard loads them for each. */
public final class Survey {
    /** The share of each peak that the start from rest may still be missing when averaging begins. */
    private static final double SETTLED = 1e-3;

    /** A part that lacks less than this share of each peak is followed no further. */
    private static final double FORGOTTEN = 1e-10;

    private static final int MAX_DOUBLINGS = 37;

    private final Measurements measurements;
    private final double[] biasSlope;

    /** What the moments still lack after a start from rest: after 12 and 16 samples, after 24 and 32, and so on. */
    private final double[][] shortfalls;

    private double largestStableStep = Double.POSITIVE_INFINITY;

    private record Findings(double[] steady, double[] biasSlope, List<double[]> shortfalls, double largestStableStep) {}

    /** Euler-Maruyama's bias and stability are found only {@code forStep}. */
    public Survey(EnsembleModel model, double interval, boolean forStep, Workers workers) {
        measurements = model.measurements();
        biasSlope = new double[measurements.count()];
        shortfalls = new double[2 * MAX_DOUBLINGS][measurements.count()];
        List<double[]> steadyByPart = new ArrayList<>();
        Function<EnsembleModel.Part, Findings> examine = part -> new Findings(
                measurements.steady(part.system()),
                forStep ? biasSlope(part.system()) : new double[0],
                shortfalls(part.system(), interval),
                forStep ? largestStableStep(part.system()) : Double.POSITIVE_INFINITY);
        model.forEach(workers, examine, (part, found) -> {
            steadyByPart.add(found.steady);
            Vectors.addTo(biasSlope, part.weight(), found.biasSlope);
            for (int rung = 0; rung < found.shortfalls.size(); rung++) {
                Vectors.addTo(shortfalls[rung], part.weight(), found.shortfalls.get(rung));
            }
            largestStableStep = Math.min(largestStableStep, found.largestStableStep);
        });
        model.rememberSteadyMoments(steadyByPart);
    }

    /** To first order the scheme's covariance is X + dt D, where A D + D A* + A X A* = 0. */
    private double[] biasSlope(StochasticSystem system) {
        Matrix generator = system.closedLoop();
        Matrix forcing = generator.sandwich(system.covariance().matrix());
        return measurements.expected(system, MatrixFunctions.lyapunov(generator, forcing));
    }

    /** Euler-Maruyama is stable while |1 + dt λ| is below 1 for every eigenvalue. */
    static double largestStableStep(StochasticSystem system) {
        return Vectors.min(Vectors.of(
                system.closedLoop().eigenvalues(), value -> -2 * value.getReal() / (value.norm() * value.norm())));
    }

    private List<double[]> shortfalls(StochasticSystem system, double interval) {
        List<double[]> lacking = new ArrayList<>();
        Matrix quarter = MatrixFunctions.exponential(system.closedLoop().scale(4 * interval));
        do {
            Matrix half = quarter.times(quarter);
            Matrix halfway = half.times(system.covariance().lower());
            for (Matrix factor : List.of(quarter.times(halfway), half.times(halfway))) {
                lacking.add(measurements.expected(system, factor.timesAdjoint(factor)));
            }
            quarter = half;
        } while (lacking.size() < shortfalls.length
                && measurements.worstShare(lacking.get(lacking.size() - 1)) > FORGOTTEN);
        return lacking;
    }

    /** Euler-Maruyama's bias for each unit of dt, as a share of the peak. */
    double biasSlope() {
        return measurements.worstShare(biasSlope);
    }

    public double largestStableStep() {
        return largestStableStep;
    }

    /** The samples after which a start from rest has settled, to within a quarter. */
    public long settlingSamples() {
        int doublings = 0;
        while (doublings < MAX_DOUBLINGS - 1 && measurements.worstShare(shortfalls[2 * doublings + 1]) > SETTLED) {
            doublings++;
        }
        return (measurements.worstShare(shortfalls[2 * doublings]) > SETTLED ? 16L : 12L) << doublings;
    }
}
