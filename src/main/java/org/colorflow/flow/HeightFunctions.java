package org.colorflow.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.linalg.PackedMatrix;

/** Real functions of height in which every mode's velocity can be written, so that modes are summed before any is evaluated. */
public interface HeightFunctions {
    /** Those that a {@link #definition} stands for. */
    static HeightFunctions of(Geometry geometry, double[] definition) {
        return definition.length == 1
                ? new LegendreBasis.Functions((int) definition[0])
                : new SplineSpace(geometry, definition).functions();
    }

    /** The functions in which all of these can be written. */
    static HeightFunctions widest(Stream<Expansion> expansions) {
        return expansions
                .map(Expansion::functions)
                .max(Comparator.comparingInt(each -> each.count(0)))
                .orElseThrow();
    }

    Geometry geometry();

    /** The count of polynomials, or the edges of the splines' cells. */
    double[] definition();

    int blocks();

    /** The most that u (0), v (1) or w (2) has in one block. */
    int count(int component);

    /** A block's functions for a component, at one height. */
    double[] at(int block, int component, double y);

    /** All blocks' functions for a component, side by side, at one height. */
    default double[] ofAllBlocks(int component, double y) {
        return IntStream.range(0, blocks())
                .mapToObj(block -> at(block, component, y))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The same, with a row for each height. */
    default PackedMatrix sampled(int component, double[] heights) {
        List<double[]> rows =
                Arrays.stream(heights).mapToObj(y -> ofAllBlocks(component, y)).toList();
        return PackedMatrix.of(rows.size(), rows.get(0).length, (i, j) -> rows.get(i)[j]);
    }

    /** How much of w's function {@code row} is in the slope of v's function {@code column}, as continuity weighs them. */
    double slope(int block, int row, int column);
}
