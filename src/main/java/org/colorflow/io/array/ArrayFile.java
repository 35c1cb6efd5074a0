package org.colorflow.io.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.colorflow.BadInputException;
import org.colorflow.Blame;
import org.colorflow.Text;
import org.colorflow.io.FileErrors;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Named arrays from a .npz or .mat file, told apart by their first bytes. Every complaint names the file. */
public record ArrayFile(Path file, Map<String, NumericArray> arrays) implements Blame {
    private static final long SMALL_BYTES = 64_000_000;
    private static final long MAX_INFLATION = 100;

    /** Whether the file is one of these at all, and not a text table. */
    public static boolean isOne(Path file) {
        String start = start(file);
        boolean named = file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(npz|mat)");
        return start.startsWith("PK") || start.startsWith("MATLAB ") || named;
    }

    private static String start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(16), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    /** Reads those of the wanted arrays that are there, and no others. */
    public static ArrayFile read(Path file, String... wanted) {
        String start = start(file);
        Set<String> names = new LinkedHashSet<>(List.of(wanted));
        try {
            if (start.startsWith("MATLAB 7.3") || start.contains("HDF")) {
                throw new BadInputException(
                        "this is a v7.3 (HDF5) file; in MATLAB, load it and save it again with save(name, '-v7')");
            }
            if (!start.startsWith("PK") && !start.startsWith("MATLAB")) {
                throw new BadInputException(
                        "neither a NumPy .npz nor a MATLAB .mat file; write it with numpy.savez or save(name, '-v7')");
            }
            return new ArrayFile(file, start.startsWith("PK") ? Npz.read(file, names) : MatFiles.read(file, names));
        } catch (BadInputException e) {
            throw e.at(file);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    static void requireModestInflation(long stored, long inflated) {
        if (inflated > SMALL_BYTES && inflated / MAX_INFLATION > stored) {
            throw new BadInputException("it would inflate to " + Text.bytes((double) inflated) + ", over "
                    + MAX_INFLATION + " times its size; if it is sound, save it without compression");
        }
    }

    public boolean has(String name) {
        return arrays.containsKey(name);
    }

    @Override
    public BadInputException problem(String name, String causeAndRemedy) {
        return new BadInputException(file + ": array " + name + ": " + causeAndRemedy);
    }

    private NumericArray unchecked(String name) {
        NumericArray array = arrays.get(name);
        if (array == null) {
            throw problem(name, "it is missing; add it under exactly this name");
        }
        return array;
    }

    /** A matrix with zeros where {@code marks} has them; what the file holds there, even NaN, is ignored. */
    public Matrix masked(String name, Matrix marks) {
        NumericArray array = unchecked(name);
        int columns = marks.columns();
        UnaryOperator<double[]> mask = values -> values.length != marks.rows() * columns
                ? values
                : Vectors.of(values.length, k -> marks.abs(k / columns, k % columns) == 0 ? 0 : values[k]);
        double[] imaginary = array.imaginary() == null ? null : mask.apply(array.imaginary());
        NumericArray kept = new NumericArray(array.shape(), mask.apply(array.real()), imaginary);
        int rows = marks.rows();
        return new ArrayFile(file, Map.of(name, kept)).get(name, rows, columns).toMatrix(rows, columns);
    }

    /** An array with finite entries. */
    public NumericArray get(String name) {
        NumericArray array = unchecked(name);
        double[] imaginary = array.imaginary();
        for (int k = 0; k < array.real().length; k++) {
            if (!Double.isFinite(array.real()[k]) || (imaginary != null && !Double.isFinite(imaginary[k]))) {
                String place = position(k, array.shape());
                throw problem(name, "entry " + place + ", counting from 0, is NaN or infinite; correct it");
            }
        }
        return array;
    }

    private static String position(int flat, int[] shape) {
        int[] index = new int[shape.length];
        for (int axis = shape.length - 1, rest = flat; axis >= 0; rest /= shape[axis], axis--) {
            index[axis] = rest % shape[axis];
        }
        return Arrays.toString(index);
    }

    /** Extents of one are ignored, since MATLAB adds and drops them. */
    public NumericArray get(String name, int... shape) {
        NumericArray array = get(name);
        if (!Arrays.equals(squeezed(array.shape()), squeezed(shape))) {
            String cause = "its shape is " + Arrays.toString(array.shape()) + " but the other arrays need "
                    + Arrays.toString(shape);
            throw problem(name, cause);
        }
        return array;
    }

    private static int[] squeezed(int[] shape) {
        return Arrays.stream(shape).filter(extent -> extent != 1).toArray();
    }

    public double scalar(String name) {
        return get(name, 1).real()[0];
    }

    public double[] vector(String name) {
        NumericArray array = get(name);
        require(
                array.real().length > 0 && squeezed(array.shape()).length <= 1,
                name,
                "its shape is " + Arrays.toString(array.shape()) + "; give a vector");
        return array.real();
    }

    public Matrix matrix(String name) {
        NumericArray array = get(name);
        int[] shape = array.shape();
        require(
                shape.length <= 2 && array.real().length > 0,
                name,
                "its shape is " + Arrays.toString(shape) + "; give a matrix");
        return shape.length == 2 ? array.toMatrix(shape[0], shape[1]) : array.toMatrix(1, array.real().length);
    }
}
