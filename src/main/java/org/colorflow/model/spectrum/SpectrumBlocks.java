package org.colorflow.model.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.completion.Effort;
import org.colorflow.completion.JointCompletion;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.StressProfiles;

/**
 * The blocks of a spectrum while they are being completed. Each completion of some of them starts from what the last one
 * left, which is block ascent on the dual of all their constraints together.
 */
final class SpectrumBlocks {
    /** A completion that has not converged by then is crawling, and is tried again with a looser tolerance. */
    private static final int MOST_STEPS = 25;

    /** So is one whose steps stay below this share of Newton's, and it need not be waited for. */
    private static final double CRAWL = 0.05;

    /** Duality gaps, as shares of the bound: one that shows that a completion stalled, and one that will do for a rough one. */
    private static final double STALLED_GAP = 0.02;

    private static final double ROUGH_GAP = 0.04;
    private static final double STALLED_ROUGH_GAP = 0.05;

    /** What the variances of a block's white states may gain together. EchoTest has a mesh on which 440 echoes, and 250 does not. */
    private static final double MOST_GROWTH = 200;

    /** Of more heights than this, a rough completion matches every other. */
    private static final int ROUGH_HEIGHTS = 24;

    private final List<ModeBin> bins;
    private final double[] y;

    private final SpectrumProblem problem;
    private final int each;

    /** For each block, the velocity at the heights that a white state gives, mirror images included. */
    private final Matrix[] outputs;

    /** From that white state to the one in which the prior is white. */
    private final Matrix[] factors;

    SpectrumBlocks(List<SpectrumProblem.Reduced> blocks, List<ModeBin> bins, double[] y, SpectrumProblem problem) {
        this.bins = bins;
        this.y = y;
        this.problem = problem;
        each = blocks.size() / bins.size();
        List<Matrix> each = problem.workers().map(blocks, block -> {
            double[] scales = Vectors.scaled(
                    block.deviations(), Math.sqrt(block.basis().k().multiplicity()));
            return block.basis().velocity(y).scaleColumns(scales);
        });
        outputs = each.toArray(Matrix[]::new);
        factors = Arrays.stream(outputs)
                .map(output -> Matrix.identity(output.columns()))
                .toArray(Matrix[]::new);
    }

    int[] all() {
        return Vectors.range(0, outputs.length);
    }

    ModeBin bin(int block) {
        return bins.get(block / each);
    }

    Workers workers() {
        return problem.workers();
    }

    Matrix covariance(int block) {
        return factors[block].timesAdjoint(factors[block]);
    }

    private StressProfiles stresses(int block) {
        return StressProfiles.ofProduct(problem.prior().space().geometry(), y, outputs[block], outputs[block]);
    }

    StressProfiles stresses(int[] blocks, ToDoubleFunction<Wavenumber> weight) {
        List<StressProfiles> each =
                Arrays.stream(blocks).mapToObj(this::stresses).toList();
        return StressProfiles.sum(each, n -> weight.applyAsDouble(bin(blocks[n]).k()));
    }

    /** Multiplies some blocks alike, to give them the wanted energy. */
    void scaleTo(int[] blocks, StressProfiles wanted) {
        double factor = Math.sqrt(wanted.energy() / stresses(blocks, k -> 1).energy());
        for (int b : blocks) {
            outputs[b] = outputs[b].scale(factor);
            factors[b] = factors[b].scale(factor);
        }
    }

    /** Changes some blocks as little as gives their sum the wanted stresses at every height, or at some if it is {@code rough}. Returns the objective and its bound. */
    double[] complete(int[] blocks, StressProfiles wanted, boolean rough, double tolerance, Workers workers) {
        return complete(blocks, wanted, rough, tolerance, Double.POSITIVE_INFINITY, workers);
    }

    /** The last completion, of all blocks. If it would leave a height to a few of them, which would echo there, it is held to twice the tolerance. */
    double[] finish(StressProfiles wanted) {
        return complete(all(), wanted, false, problem.tolerance(), MOST_GROWTH, workers());
    }

    private double[] complete(
            int[] blocks, StressProfiles wanted, boolean rough, double tolerance, double mostGrowth, Workers workers) {
        int stride = rough && y.length > ROUGH_HEIGHTS ? 2 : 1;
        int[] heights = Vectors.indices(y.length, i -> i % stride == 0);
        int[] rows = Vectors.ints(3 * heights.length, n -> n / heights.length * y.length + heights[n % heights.length]);
        double[] energies = Vectors.of(blocks.length, n -> stresses(blocks[n]).energy());
        double level = Arrays.stream(blocks).mapToDouble(b -> bin(b).share()).sum() / Vectors.sum(energies);
        // Half of each weight follows the energy, so that no strong block takes all of a change.
        double[] weights = Vectors.of(blocks.length, n -> (bin(blocks[n]).share() + level * energies[n]) / 2);
        List<JointCompletion.Block> parts = Lists.of(
                blocks.length, n -> new JointCompletion.Block(outputs[blocks[n]].selectRows(rows), weights[n]));
        StressProfiles atHeights = StressProfiles.reported(
                wanted.geometry(), Vectors.select(y, heights), stress -> Vectors.select(wanted.of(stress), heights));
        JointCompletion joint = new JointCompletion(parts, StressObservations.of(atHeights), tolerance, workers);
        Effort effort = Effort.brisk(MOST_STEPS, CRAWL, rough ? ROUGH_GAP : Effort.USUAL_GAP);
        JointCompletion.Solved solved = joint.solve(new double[4 * heights.length], effort, problem.monitor());
        JointCompletion.Solution solution = solved.solution();
        if (solved.gap() > (rough ? STALLED_ROUGH_GAP : STALLED_GAP) && tolerance < 1) {
            return complete(blocks, wanted, rough, 3 * tolerance, workers);
        }
        List<Matrix> changes = workers.map(
                solution.precisions(), precision -> precision.inverseFactor().adjoint());
        if (changes.stream().anyMatch(change -> change.inner(change) - change.rows() > mostGrowth)) {
            return complete(blocks, wanted, rough, 2 * tolerance, workers);
        }
        workers.forEach(blocks.length, n -> {
            Matrix change = changes.get(n);
            outputs[blocks[n]] = outputs[blocks[n]].times(change);
            factors[blocks[n]] = factors[blocks[n]].times(change);
        });
        return new double[] {solved.objective(), solution.bound()};
    }
}
