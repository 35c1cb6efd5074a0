package org.colorflow.workflow;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.colorflow.BadInputException;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.dynamics.Filter;
import org.colorflow.io.array.ArrayFile;
import org.colorflow.io.array.NumericArray;
import org.colorflow.io.array.SystemFile;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificate;
import org.colorflow.model.GivenSystem;
import org.colorflow.model.SystemSolution;
import org.ejml.data.ZMatrixRMaj;

/**
 * A stable linear system ψ' = A ψ + forcing with outputs C ψ, and what is known of their covariance. Completing it gives
 * a {@link StochasticModel}.
 */
public final class LinearSystem {
    private final GivenSystem system;

    private LinearSystem(GivenSystem system) {
        this.system = system;
    }

    /** From a .mat or .npz file with A, C (or L), E, G, and optionally X. */
    public static LinearSystem load(Path file) {
        return new LinearSystem(SystemFile.read(file));
    }

    /** The nonzero entries of {@code known} mark those of C X C* that {@code values} gives. */
    public static LinearSystem of(ZMatrixRMaj generator, ZMatrixRMaj output, ZMatrixRMaj known, ZMatrixRMaj values) {
        Function<ZMatrixRMaj, NumericArray> array = matrix -> NumericArray.of(Matrix.copyOf(matrix));
        Map<String, NumericArray> arrays =
                new TreeMap<>(Map.of("A", generator, "C", output, "E", known, "G", values).entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, entry -> array.apply(entry.getValue()))));
        return new LinearSystem(SystemFile.of(new ArrayFile(Path.of("LinearSystem.of"), arrays)));
    }

    /** Matches the known entries exactly. A larger {@code gamma} gives a forcing of lower rank. */
    public StochasticModel complete(double gamma) {
        return complete(gamma, 0);
    }

    /** Allows misfits of about {@code tolerance} times the largest known entry. A file's own X is used as it is. */
    public StochasticModel complete(double gamma, double tolerance) {
        if (!(gamma > 0 && gamma < Double.POSITIVE_INFINITY && tolerance >= 0 && tolerance <= 1)) {
            throw new BadInputException("gamma is " + gamma + " and tolerance " + tolerance
                    + "; give a positive gamma, and a tolerance from 0 to 1");
        }
        CompletionProblem problem = system.problem(gamma, tolerance);
        double gap = SystemSolution.Settings.of(system, gamma, tolerance, null).gap();
        Supplier<Completion> solved = () ->
                SystemSolution.accept(system, problem, new CompletionSolver(problem, Workers.allCores()).solve(gap));
        Completion completion = SystemSolution.given(system, problem).orElseGet(solved);
        return new StochasticModel(
                Filter.SPLIT.design(system.generator(), completion.covariances().get(0), system.output(), 1),
                Certificate.of("the system", completion, false));
    }
}
