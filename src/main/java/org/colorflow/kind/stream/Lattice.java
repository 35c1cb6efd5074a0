package org.colorflow.kind.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;
import org.colorflow.store.Records;

/**
 * The waves across a stream that has these periods in y and z, sorted into shells of nearly one wavenumber. Of each pair of opposite waves it has one.
 *
 * @param inY each wave's count of cycles in the period, which may be negative, unlike that {@code inZ}
 * @param starts the number of each shell's first wave, and then the count of all
 */
record Lattice(double periodY, double periodZ, int[] inY, int[] inZ, int[] starts) {
    /** In the logarithm of the wavenumber. */
    private static final double SHELL = 0.04;

    static Lattice of(double periodY, double periodZ, double highest) {
        int mostY = (int) (highest * periodY / (2 * Math.PI));
        int rows = 2 * mostY + 1;
        IntToDoubleFunction size =
                n -> 2 * Math.PI * Math.hypot((n % rows - mostY) / periodY, Math.floorDiv(n, rows) / periodZ);
        int[] within = Vectors.indices(
                rows * (1 + (int) (highest * periodZ / (2 * Math.PI))),
                n -> n > mostY && size.applyAsDouble(n) < highest);
        // In shells first, so that rounding cannot change the order of waves of one size.
        IntToDoubleFunction shell = n -> Math.floor(StrictMath.log(size.applyAsDouble(n)) / SHELL);
        int[] waves = Vectors.ordered(within, shell);
        int[] starts = Vectors.indices(
                waves.length + 1,
                n -> n == 0 || n == waves.length || shell.applyAsDouble(waves[n]) != shell.applyAsDouble(waves[n - 1]));
        return new Lattice(
                periodY,
                periodZ,
                Vectors.ints(waves.length, n -> waves[n] % rows - mostY),
                Vectors.ints(waves.length, n -> waves[n] / rows),
                starts);
    }

    int count() {
        return inY.length;
    }

    int shells() {
        return starts.length - 1;
    }

    double ky(int wave) {
        return 2 * Math.PI * inY[wave] / periodY;
    }

    double kz(int wave) {
        return 2 * Math.PI * inZ[wave] / periodZ;
    }

    double size(int wave) {
        return Math.sqrt(ky(wave) * ky(wave) + kz(wave) * kz(wave));
    }

    /** The sum of something over a shell's waves. */
    double sum(int shell, IntToDoubleFunction value) {
        return IntStream.range(starts[shell], starts[shell + 1])
                .mapToDouble(value)
                .sum();
    }

    /** The area of wavenumbers that each wave stands for. */
    double area() {
        return 4 * Math.PI * Math.PI / (periodY * periodZ);
    }

    void write(DataOutput out) throws IOException {
        Records.write(out, periodY, periodZ);
        Records.arrays(
                out,
                Lists.map(
                        List.of(inY, inZ, starts),
                        whole -> Arrays.stream(whole).asDoubleStream().toArray()));
    }

    static Lattice read(DataInput in) throws IOException {
        double[] periods = Records.numbers(in);
        List<int[]> parts = Lists.map(Records.arrays(in), values -> Vectors.ints(values.length, n -> (int) values[n]));
        return new Lattice(periods[0], periods[1], parts.get(0), parts.get(1), parts.get(2));
    }
}
