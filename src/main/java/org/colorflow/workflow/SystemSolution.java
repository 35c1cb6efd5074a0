package org.colorflow.workflow;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.channel.Preset;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.io.SystemFile;
import org.colorflow.linalg.Cholesky;
import org.jspecify.annotations.Nullable;

/** The defaults and the acceptance test for completing a user's own system. */
final class SystemSolution {
    /** Up to this size the solver works in the whole space, where a tight gap costs a few more iterations. */
    private static final int SMALL = 40;

    private SystemSolution() {}

    record Settings(double gamma, double tolerance, double gap) {
        static Settings of(
                SystemFile system, @Nullable Double gamma, @Nullable Double tolerance, @Nullable Double gap) {
            return new Settings(
                    Objects.requireNonNullElse(gamma, system.gamma().orElse(Preset.PAPER.gamma())),
                    Objects.requireNonNullElse(tolerance, 0.0),
                    Objects.requireNonNullElse(gap, system.generator().rows() <= SMALL ? 1e-8 : 5e-3));
        }
    }

    /** The file's own X, which comes with no lower bound. */
    static Optional<Completion> given(SystemFile system, CompletionProblem problem) {
        return Optional.ofNullable(system.covariance())
                .map(covariance -> problem.evaluate(List.of(covariance), Double.NEGATIVE_INFINITY));
    }

    /** Refuses a solution that misses hard constraints, and makes that of a real system exactly real. */
    static Completion accept(SystemFile system, CompletionProblem problem, Completion solved) {
        if (!problem.isMetBy(solved)) {
            throw new BadInputException(
                    "the data are infeasible: no positive definite X was found with these entries of C X C*; the closest misses by "
                            + Text.percent(solved.misfit())
                            + " of the largest. Check E and G, or allow a misfit with model.tolerance, such as 1e-3");
        }
        return system.isReal()
                ? problem.evaluate(
                        List.of(new Cholesky(solved.covariances().get(0).lower().realPart())), solved.bound())
                : solved;
    }
}
