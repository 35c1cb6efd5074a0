package org.colorflow.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;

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
        Comparator<HeightFunctions> byCount = Comparator.comparingInt(each -> each.count(0));
        return expansions.map(Expansion::functions).max(byCount).orElseThrow();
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
        return Vectors.joined(Lists.of(blocks(), block -> at(block, component, y)));
    }

    /** The same, with a row for each height. */
    default double[][] rows(int component, double[] heights) {
        return Arrays.stream(heights).mapToObj(y -> ofAllBlocks(component, y)).toArray(double[][]::new);
    }

    default PackedMatrix sampled(int component, double[] heights) {
        double[][] rows = rows(component, heights);
        return PackedMatrix.of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
    }

    /** How much of w's function {@code row} is in the slope of v's function {@code column}, as continuity weighs them. */
    double slope(int block, int row, int column);
}
