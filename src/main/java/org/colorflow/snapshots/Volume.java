package org.colorflow.snapshots;

import java.util.Arrays;
import org.colorflow.linalg.Vectors;

/**
 * One component of velocity on a grid, as a view of an array in any order. Single precision halves its memory, and is finer
 * than any sample's statistics.
 *
 * @param strides how far apart the neighbours along each axis are; negative where an axis is reversed
 */
public record Volume(float[] values, int offset, int[] shape, int[] strides) {
    public static Volume of(float[] values, int[] shape, boolean firstIndexFastest) {
        int[] strides = new int[shape.length];
        for (int n = 0, stride = 1; n < shape.length; n++) {
            int axis = firstIndexFastest ? n : shape.length - 1 - n;
            strides[axis] = stride;
            stride *= shape[axis];
        }
        return new Volume(values, 0, shape, strides).withAxes(Vectors.indices(shape.length, axis -> shape[axis] != 1));
    }

    /** Those axes, in that order; any other stays at its first index. */
    public Volume withAxes(int... axes) {
        int[] turned = Arrays.stream(axes).map(axis -> shape[axis]).toArray();
        int[] steps = Arrays.stream(axes).map(axis -> strides[axis]).toArray();
        return new Volume(values, offset, turned, steps);
    }

    public Volume slice(int axis, int index) {
        return new Volume(values, offset + index * strides[axis], shape, strides)
                .withAxes(Vectors.indices(shape.length, other -> other != axis));
    }

    Volume reversed(int axis) {
        int[] turned = strides.clone();
        turned[axis] *= -1;
        return new Volume(values, offset + (shape[axis] - 1) * strides[axis], shape, turned);
    }

    double at(int i, int j, int k) {
        return values[offset + i * strides[0] + j * strides[1] + k * strides[2]];
    }
}
