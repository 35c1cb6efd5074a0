package org.colorflow.model;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.completion.Observation;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/** The completion problem of one mode at one resolution, on data scaled to unit energy, and the model it leads to. */
public final class ModeProblem {
    /** Finer data say no more about a smooth profile, and the solver's cost grows as the cube of their count. */
    public static final int MAX_MATCHED_HEIGHTS = 160;

    private final int[] matched;
    private final MeanFlow mean;
    private final ModeStatistics statistics;
    private final Recipe recipe;
    private final double energy;
    private final List<Posed> blocks;
    private final CompletionProblem problem;

    /**
     * @param toState lower triangular, from coordinates in which the closure's forcing norm is the plain one
     */
    private record Posed(PolynomialBasis block, Matrix linearized, Matrix output, Matrix toState) {}

    public ModeProblem(MeanFlow mean, ModeStatistics statistics, Recipe recipe, int resolution) {
        this.mean = mean;
        this.statistics = statistics;
        this.recipe = recipe;
        energy = statistics.stresses().energy();
        int heights = statistics.stresses().y().length;
        int count = Math.min(heights, MAX_MATCHED_HEIGHTS);
        matched = Vectors.ints(count, i -> i * (heights - 1) / (count - 1));
        blocks = Lists.map(mean.geometry().polynomials(statistics.k(), resolution), block -> {
            Optional<Matrix> inverse = recipe.closure()
                    .forcingNorm(block)
                    .map(norm -> norm.cholesky().orElseThrow().inverse());
            Matrix root =
                    inverse.map(norm -> norm.cholesky().orElseThrow().lower()).orElse(Matrix.identity(resolution));
            Matrix output = block.velocity(statistics.stresses().y());
            return new Posed(block, new Operators(mean, block).generator(), output, root);
        });
        problem = new CompletionProblem(
                Lists.map(blocks, this::inSolverCoordinates), observations(), recipe.gamma(), recipe.tolerance());
    }

    private CompletionProblem.Block inSolverCoordinates(Posed posed) {
        int[] rows = Vectors.ints(
                3 * matched.length, k -> k / matched.length * posed.output().rows() / 3 + matched[k % matched.length]);
        Matrix operator = recipe.closure().completionOperator(new Operators(mean, posed.block()), posed.linearized());
        return new CompletionProblem.Block(
                new Cholesky(posed.toState()).inverseFactor().times(operator).times(posed.toState()),
                posed.output().selectRows(rows).times(posed.toState()));
    }

    public CompletionProblem problem() {
        return problem;
    }

    private List<Observation> observations() {
        StressProfiles data = statistics.stresses();
        int points = matched.length;
        List<Observation> observations = new ArrayList<>();
        for (Stress stress : EnumSet.copyOf(recipe.match())) {
            double scale = data.scale(stress) / energy;
            double[] imaginary = data.imaginary().get(stress);
            for (int i = 0; i < points; i++) {
                int row = stress.first() * points + i;
                int column = stress.second() * points + i;
                observations.add(Observation.realPart(row, column, data.of(stress)[matched[i]] / energy, scale));
                if (imaginary != null) {
                    observations.add(Observation.imaginaryPart(row, column, imaginary[matched[i]] / energy, scale));
                }
            }
        }
        return observations;
    }

    public ModeModel model(Completion completion) {
        return model(completion, recipe.closure());
    }

    /** The model with another closure's operator A, for the same X. */
    public ModeModel model(Completion completion, Closure closure) {
        List<StochasticSystem> systems = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            Posed posed = blocks.get(b);
            Cholesky covariance = new Cholesky(posed.toState()
                    .times(completion.covariances().get(b).lower())
                    .scale(Math.sqrt(energy)));
            Matrix operator = closure.modelOperator(new Operators(mean, posed.block()), posed.linearized());
            systems.add(recipe.filter().design(operator, covariance, posed.output(), recipe.noiseIntensity()));
        }
        return new ModeModel(statistics, Lists.map(blocks, Posed::block), systems);
    }
}
