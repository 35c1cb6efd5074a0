package org.colorflow.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.flow.Channel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.io.array.NumericArray;
import org.colorflow.io.array.SpectraFile;
import org.colorflow.io.table.ProfileTable;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeModel;
import org.colorflow.model.ModeProblem;
import org.colorflow.model.Recipe;
import org.colorflow.statistics.ModeStatistics;

/** Problems whose answers are known from elsewhere. */
public final class Samples {
    public static final Path DATA = Path.of("scenarios/data/channel186").toAbsolutePath();
    public static final SpectraFile SPECTRA = SpectraFile.read(DATA.resolve("spectra.npz"));
    public static final MeanFlow CHANNEL = channel();

    private Samples() {}

    private static MeanFlow channel() {
        ProfileTable table = ProfileTable.read(Channel.GEOMETRY, DATA.resolve("profiles.csv"), null);
        return MeanFlow.tabulated(Channel.GEOMETRY, SPECTRA.reTau().orElseThrow(), table.y(), table.meanVelocity());
    }

    public static ModeModel model(MeanFlow channel, ModeStatistics mode, Recipe recipe) {
        ModeProblem problem = new ModeProblem(channel, mode, recipe, recipe.resolution());
        Completion completion = new CompletionSolver(problem.problem(), Workers.allCores()).solve(recipe.gap());
        assertTrue(
                completion.gap() <= recipe.gap() && completion.misfit() < 0.005,
                mode.k() + ": gap " + completion.gap() + ", misfit " + completion.misfit());
        return problem.model(completion);
    }

    /** Masses on springs, each forced through a first-order lag, with the diagonals of X's four blocks known. */
    public record SpringChain(Matrix generator, Matrix truth, Matrix known) {
        public static SpringChain of(int masses) {
            int n = masses;
            Matrix withLag = Matrix.real(3 * n, 3 * n, (i, j) -> {
                int apart = Math.abs(i % n - j % n);
                if (i / n == 1 && j / n == 0) {
                    return apart == 0 ? -2 : apart == 1 ? 1 : 0;
                }
                return apart != 0 ? 0 : j / n == i / n + 1 ? 1 : j == i && i >= n ? -1 : 0;
            });
            int[] states = Vectors.range(0, 2 * n);
            Matrix covariance = MatrixFunctions.lyapunov(
                    withLag, Matrix.real(3 * n, 3 * n, (i, j) -> i == j && i >= 2 * n ? 1 : 0));
            return new SpringChain(
                    withLag.selectRows(states).selectColumns(states),
                    covariance.selectRows(states).selectColumns(states).realPart(),
                    Matrix.real(2 * n, 2 * n, (i, j) -> i % n == j % n ? 1 : 0));
        }

        public Map<String, NumericArray> arrays() {
            return new HashMap<>(Map.of(
                    "A",
                    NumericArray.of(generator),
                    "C",
                    NumericArray.of(Matrix.identity(generator.rows())),
                    "E",
                    NumericArray.of(known),
                    "G",
                    NumericArray.of(truth)));
        }
    }

    /** dψ = λ ψ dt + σ dw, whose steady variance is σ² / (2 |Re λ|). */
    public static StochasticSystem ornsteinUhlenbeck(double re, double im, double sigma) {
        return new StochasticSystem(
                Matrices.scalar(re, im),
                Matrices.scalar(sigma, 0),
                Matrices.scalar(0, 0),
                new Cholesky(Matrices.scalar(sigma / Math.sqrt(-2 * re), 0)),
                Matrices.scalar(1, 0),
                im == 0);
    }

    /** One block whose first output's variance and autocovariance are measured. */
    public static EnsembleModel measured(StochasticSystem system) {
        return new EnsembleModel(
                List.of(new EnsembleModel.Part(system, 1, 0)),
                new Measurements(
                        new int[] {0},
                        new int[] {0},
                        List.of(
                                new Measurements.Group(
                                        "variance",
                                        0,
                                        1,
                                        system.outputCovariance().re(0, 0)),
                                new Measurements.Group(
                                        "energy",
                                        1,
                                        2,
                                        system.covariance().matrix().trace())),
                        new int[] {0},
                        true));
    }
}
