package org.colorflow.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** The defaults and the acceptance test for completing a user's own system. */
public final class SystemSolution {
    /** Up to this size the solver works in the whole space, where a tight gap costs a few more iterations. */
    private static final int SMALL = 40;

    private static final double USELESS_MISFIT = 0.5;
    /** Beyond this, γ times the data drowns the log determinant in rounding. */
    private static final double HEAVY = 1e4;

    private SystemSolution() {}

    public record Settings(double gamma, double tolerance, double gap) {
        public static Settings of(
                GivenSystem system, @Nullable Double gamma, @Nullable Double tolerance, @Nullable Double gap) {
            return new Settings(
                    Objects.requireNonNullElse(gamma, system.gamma().orElse(Preset.PAPER.gamma())),
                    Objects.requireNonNullElse(tolerance, 0.0),
                    Objects.requireNonNullElse(gap, system.generator().rows() <= SMALL ? 1e-8 : 5e-3));
        }
    }

    /** The file's own X, which comes with no lower bound. */
    public static Optional<Completion> given(GivenSystem system, CompletionProblem problem) {
        return Optional.ofNullable(system.covariance())
                .map(covariance -> problem.evaluate(List.of(covariance), Double.NEGATIVE_INFINITY));
    }

    /** Refuses a solution that misses the data, and makes that of a real system exactly real. */
    public static Completion accept(GivenSystem system, CompletionProblem problem, Completion solved) {
        if (!problem.isMetBy(solved) || solved.misfit() > Math.max(USELESS_MISFIT, 10 * problem.tolerance())) {
            String missed = "the closest positive definite X misses by " + Text.percent(solved.misfit())
                    + " of the largest known entry. ";
            double weight = problem.gamma() * Vectors.peak(system.values().data());
            String heavy = "gamma times the largest known entry is " + Text.number(weight)
                    + ", too much to solve with: " + missed + "Set model.gamma near "
                    + Text.number(10 * problem.gamma() / weight, 1)
                    + "; if that fails too, the data are infeasible";
            String infeasible = "the data are infeasible, or the states too unevenly scaled: " + missed
                    + "Check E and G, or allow a misfit with model.tolerance, such as 1e-3";
            throw new BadInputException(weight > HEAVY ? heavy : infeasible);
        }
        Matrix factor = solved.covariances().get(0).lower();
        return system.isReal() ? problem.evaluate(List.of(new Cholesky(factor.realPart())), solved.bound()) : solved;
    }
}
