package org.colorflow.linalg;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the kernels once: OpenBLAS for factorizations and the Vector API for repeated products, each with a fallback.
 * {@code -Dcolorflow.backend=portable} asks for plain Java, and {@code blas} for OpenBLAS alone.
 */
public final class Backend {
    private static final String ASKED = System.getProperty("colorflow.backend", "");
    private static final Choice<Kernels> KERNELS = chooseKernels();
    private static final Choice<VectorSupport.Packer> PACKER = choosePacker();
    private static final Optional<SingleKernels> SINGLES =
            PACKER.whyNotBest() == null ? Optional.of(VectorSupport.singles()) : Optional.empty();

    private Backend() {}

    private record Choice<T>(T value, @Nullable String whyNotBest) {}

    private static Choice<Kernels> chooseKernels() {
        if (ASKED.equals("portable")) {
            return new Choice<>(new PortableKernels(), "colorflow.backend is set to portable");
        }
        try {
            return new Choice<>(OpenBlasKernels.load(), null);
        } catch (LinkageError | RuntimeException e) {
            Throwable cause = e.getMessage() == null && e.getCause() != null ? e.getCause() : e;
            String whyNotBest = "OpenBLAS could not be loaded ("
                    + cause.toString().lines().findFirst().orElse("") + ")";
            return new Choice<>(new PortableKernels(), whyNotBest);
        }
    }

    private static Choice<VectorSupport.Packer> choosePacker() {
        if (ASKED.equals("portable") || ASKED.equals("blas")) {
            return new Choice<>(KERNELS.value()::pack, "colorflow.backend is set to " + ASKED);
        }
        try {
            return new Choice<>(VectorSupport.packer(), null);
        } catch (UnsupportedOperationException e) {
            return new Choice<>(KERNELS.value()::pack, e.getMessage());
        }
    }

    static Kernels kernels() {
        return KERNELS.value();
    }

    static PackedMatrix pack(double[] matrix, int rows, int columns) {
        return PACKER.value().pack(matrix, rows, columns);
    }

    /** Empty without the Vector API. */
    public static Optional<SingleKernels> singles() {
        return SINGLES;
    }

    /** What is in use, and why a fallback is. */
    public static String name() {
        return (KERNELS.whyNotBest() == null ? "OpenBLAS" : "EJML")
                + (PACKER.whyNotBest() == null
                        ? " and the Vector API"
                        : ", without the Vector API (" + PACKER.whyNotBest() + ")");
    }

    /** One line for the user, if the slow path is in use. */
    public static Optional<String> slowPathNotice() {
        return Optional.ofNullable(KERNELS.whyNotBest())
                .map(why -> "using the slower portable EJML path because " + why);
    }
}
