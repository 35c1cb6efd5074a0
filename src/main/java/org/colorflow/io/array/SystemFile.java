package org.colorflow.io.array;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.colorflow.Text;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.GivenSystem;

/** Reads a user's system from a .npz or .mat file. */
public final class SystemFile {
    public static final int MAX_STATES = 1000;
    public static final int MAX_OUTPUTS = 2000;
    public static final int MAX_KNOWN = 3000;

    private SystemFile() {}

    public static GivenSystem read(Path path) {
        return of(ArrayFile.read(path, "A", "C", "L", "E", "G", "X", "gamma"));
    }

    /** Checks the arrays' shapes and meaning. */
    public static GivenSystem of(ArrayFile file) {
        Matrix generator = stableGenerator(file);
        int states = generator.rows();
        String outputName = file.has("L") && !file.has("C") ? "L" : "C";
        Matrix output = file.matrix(outputName);
        if (output.columns() != states || output.rows() > MAX_OUTPUTS) {
            String cause = "its shape is " + output + "; give a column for each of A's " + states
                    + " states, and at most " + MAX_OUTPUTS + " rows";
            throw file.problem(outputName, cause);
        }
        int outputs = output.rows();
        boolean unobserved = file.has("X") && !file.has("E") && !file.has("G");
        Matrix marks = unobserved
                ? new Matrix(outputs, outputs)
                : file.get("E", outputs, outputs).toMatrix(outputs, outputs);
        Matrix given = unobserved ? marks : file.masked("G", marks);
        Matrix values = new Matrix(outputs, outputs);
        List<GivenSystem.Entry> known = knownEntries(file, marks, given, values);
        file.require(
                known.size() <= MAX_KNOWN && (!known.isEmpty() || file.has("X")),
                "E",
                "it marks " + known.size() + " entries on or above the diagonal; mark 1 to " + MAX_KNOWN);
        file.require(!file.has("gamma") || file.scalar("gamma") > 0, "gamma", "it must be positive");
        Cholesky covariance = file.has("X") ? covariance(file, states) : null;
        OptionalDouble gamma = file.has("gamma") ? OptionalDouble.of(file.scalar("gamma")) : OptionalDouble.empty();
        GivenSystem system = new GivenSystem(generator, output, known, values, covariance, gamma);
        requireRealizable(system, file, marks);
        return system;
    }

    private static Matrix stableGenerator(ArrayFile file) {
        Matrix generator = file.matrix("A");
        file.require(
                generator.rows() == generator.columns() && generator.rows() <= MAX_STATES,
                "A",
                "its shape is " + generator + "; give a square matrix of at most " + MAX_STATES + " states");
        double growth = generator.eigenvalues().get(0).getReal();
        if (growth >= -1e-14 * generator.norm()) {
            String cause = "it is unstable: an eigenvalue has real part " + Text.number(growth)
                    + ". A steady covariance needs them all negative; check its sign, or add damping";
            throw file.problem("A", cause);
        }
        return generator;
    }

    private static List<GivenSystem.Entry> knownEntries(ArrayFile file, Matrix marks, Matrix given, Matrix values) {
        Matrix mirrored = given.adjoint();
        Matrix asymmetry = given.minus(mirrored);
        double allowed = 1e-6 * Vectors.peak(given.data());
        List<GivenSystem.Entry> known = new ArrayList<>();
        for (int i = 0; i < marks.rows(); i++) {
            for (int j = i; j < marks.rows(); j++) {
                if (marks.abs(i, j) != 0 && marks.abs(j, i) != 0 && asymmetry.abs(i, j) > allowed) {
                    String cause = "entries [" + i + ", " + j + "] and [" + j + ", " + i
                            + "] are not conjugates; a covariance is Hermitian";
                    throw file.problem("G", cause);
                }
                if (marks.abs(i, j) != 0 || marks.abs(j, i) != 0) {
                    Matrix source = marks.abs(i, j) != 0 ? given : mirrored;
                    values.set(j, i, source.re(i, j), -source.im(i, j));
                    values.set(i, j, source.re(i, j), i == j ? 0 : source.im(i, j));
                    known.add(new GivenSystem.Entry(i, j));
                }
            }
        }
        return known;
    }

    private static void requireRealizable(GivenSystem system, ArrayFile file, Matrix marks) {
        Matrix values = system.values();
        double peak = Vectors.peak(values.data());
        for (GivenSystem.Entry entry : system.known()) {
            int i = entry.row();
            int j = entry.column();
            if (i == j && values.re(i, i) < 0) {
                throw file.problem(
                        "G", "the data are infeasible: the variance [" + i + ", " + i + "] is negative; correct it");
            }
            boolean bounded = marks.abs(i, i) != 0 && marks.abs(j, j) != 0;
            if (bounded
                    && values.abs(i, j)
                            > 1.001 * Math.sqrt(Math.abs(values.re(i, i) * values.re(j, j))) + 1e-4 * peak) {
                String cause = "the data are infeasible: entry [" + i + ", " + j
                        + "] exceeds the root of the product of its variances; correct it";
                throw file.problem("G", cause);
            }
        }
        file.require(
                peak != 0 || system.covariance() != null,
                "G",
                "the data are infeasible: every known entry is zero; give at least one variance");
    }

    private static Cholesky covariance(ArrayFile file, int states) {
        Matrix x = file.get("X", states, states).toMatrix(states, states);
        file.require(
                x.minus(x.adjoint()).norm() <= 1e-6 * x.norm(),
                "X",
                "it is not Hermitian; give a covariance, or leave X out to have it completed");
        Matrix own = x.hermitianPart();
        return own.cholesky().orElseThrow(() -> {
            String least = Text.number(own.hermitianEigenvalues()[0]);
            String remedy = "; correct it, or leave X out to have it completed";
            return file.problem("X", "it is not positive definite: its least eigenvalue is " + least + remedy);
        });
    }
}
