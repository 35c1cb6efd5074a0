package org.colorflow.flow;

/** Real functions of height in which every mode's velocity can be written, so that modes are summed before any is evaluated. */
public interface HeightFunctions {
    int blocks();

    /** The most that u (0), v (1) or w (2) has in one block. */
    int count(int component);

    /** A block's functions for a component, at one height. */
    double[] at(int block, int component, double y);

    /** How much of w's function {@code row} is in the slope of v's function {@code column}, as continuity weighs them. */
    double slope(int block, int row, int column);
}
