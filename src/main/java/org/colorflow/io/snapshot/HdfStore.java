package org.colorflow.io.snapshot;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfFilterException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.linalg.Vectors;
import org.colorflow.snapshots.Volume;

/**
 * An HDF5 or NetCDF-4 file, whose arrays are named by their paths.
 *
 * @param matlab whether MATLAB wrote it, and so reversed every array's axes
 */
record HdfStore(HdfFile file, boolean matlab) implements ArrayStore {
    private static final int MOST_DEPTH = 4;

    /** The library reads at most 2 GiB at once. */
    private static final long SLICE_BYTES = Long.getLong("colorflow.hdf.slice.bytes", 1 << 28);

    @Override
    public List<String> names() {
        Stream<Node> arrays = nodesIn(file, 0).filter(node -> !isBareDimension(node));
        return arrays.map(HdfStore::nameOf).toList();
    }

    private static Stream<io.jhdf.api.Node> nodesIn(Group group, int depth) {
        return group.getChildren().values().stream()
                .flatMap(node -> node instanceof Group inner && depth < MOST_DEPTH
                        ? nodesIn(inner, depth + 1)
                        : Stream.of(node).filter(Dataset.class::isInstance));
    }

    private static String nameOf(io.jhdf.api.Node node) {
        return node.getPath().substring(1);
    }

    /** NetCDF keeps an empty array for a dimension whose coordinate has another name. */
    private static boolean isBareDimension(io.jhdf.api.Node node) {
        Attribute label = node.getAttribute("NAME");
        return label != null && String.valueOf(label.getData()).startsWith("This is a netCDF dimension but not");
    }

    private static <T> T decoded(String name, Supplier<T> read) {
        try {
            return read.get();
        } catch (RuntimeException e) {
            Optional<Throwable> filter = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .filter(cause -> cause instanceof HdfFilterException
                            && String.valueOf(cause.getMessage()).contains("not available"))
                    .findFirst();
            throw filter.<RuntimeException>map(cause -> new BadInputException(
                            "array " + name + " is compressed by a filter that cannot be read here ("
                                    + String.valueOf(cause.getMessage()).replaceFirst("(?s).*available:\\s*", "")
                                    + "); save it with gzip, as h5repack -f GZIP=1 does",
                            e))
                    .orElse(e);
        }
    }

    /** In single precision, and in slices along the slowest axis that is longer than one. */
    private static float[] values(String name, Dataset data) {
        if (data.getSize() > Integer.MAX_VALUE - 8) {
            throw new BadInputException("array " + name + " has " + data.getSize()
                    + " values, and the limit is 2^31; save each component on its own, or part of the box");
        }
        if (data.getSizeInBytes() <= SLICE_BYTES) {
            Object flat = data.getDataFlat();
            return flat instanceof float[] single ? single : ArrayStore.floats((double[]) flat);
        }
        FloatBuffer values = FloatBuffer.allocate((int) data.getSize());
        int[] shape = data.getDimensions();
        readSlices(data, new long[shape.length], shape.clone(), 0, values);
        return values.array();
    }

    private static void readSlices(Dataset data, long[] corner, int[] shape, int axis, FloatBuffer values) {
        LongStream inner = Arrays.stream(shape).skip(axis + 1).asLongStream();
        long bytesEach = inner.reduce(data.getDataType().getSize(), (a, b) -> a * b);
        int step = (int) Math.max(1, SLICE_BYTES / bytesEach);
        int length = data.getDimensions()[axis];
        for (int first = 0; first < length; first += step) {
            long[] from = corner.clone();
            int[] extent = shape.clone();
            from[axis] = first;
            extent[axis] = Math.min(step, length - first);
            if (bytesEach > SLICE_BYTES && axis + 1 < shape.length) {
                readSlices(data, from, extent, axis + 1, values);
            } else {
                flatten(data.getData(from, extent), values);
            }
        }
    }

    private static void flatten(Object array, FloatBuffer values) {
        if (array instanceof Object[] rows) {
            Arrays.stream(rows).forEach(row -> flatten(row, values));
        } else {
            values.put(array instanceof float[] single ? single : ArrayStore.floats((double[]) array));
        }
    }

    @Override
    public double[] vector(String name) {
        Dataset data = file.getDatasetByPath(name);
        if (Arrays.stream(data.getDimensions()).filter(extent -> extent != 1).count() > 1 || data.getSize() == 0) {
            throw new BadInputException(
                    "array " + name + " has the shape " + Arrays.toString(data.getDimensions()) + "; give a vector");
        }
        Object flat = decoded(name, () -> data.isScalar() ? new Object[] {data.getData()} : data.getDataFlat());
        return Vectors.of(
                java.lang.reflect.Array.getLength(flat),
                n -> java.lang.reflect.Array.get(flat, n) instanceof Number number ? number.doubleValue() : Double.NaN);
    }

    @Override
    public Volume volume(String name) {
        Dataset data = file.getDatasetByPath(name);
        if (data.getJavaType() != float.class && data.getJavaType() != double.class) {
            throw new BadInputException("array " + name + " does not hold real numbers; save it as float32 or float64");
        }
        int[] shape = data.getDimensions();
        int[] order = matlab ? Vectors.ints(shape.length, axis -> shape[shape.length - 1 - axis]) : shape;
        return Volume.of(decoded(name, () -> values(name, data)), order, matlab);
    }

    /** From its dimension scales, which every NetCDF variable has. */
    @Override
    public List<String> axesOf(String name) {
        Attribute scales = file.getDatasetByPath(name).getAttribute("DIMENSION_LIST");
        if (scales == null || !(scales.getData() instanceof Object[] each)) {
            return List.of();
        }
        return Arrays.stream(each)
                .filter(axis -> axis instanceof long[] addresses && addresses.length > 0)
                .flatMap(axis -> nodesIn(file, 0).filter(other -> other.getAddress() == ((long[]) axis)[0]))
                .map(HdfStore::nameOf)
                .toList();
    }

    @Override
    public boolean hasUsualOrder() {
        return matlab;
    }

    @Override
    public void close() {
        file.close();
    }
}
