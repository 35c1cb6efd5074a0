package org.colorflow.flow;

/** Real functions of height in which every mode's velocity can be written, so that modes are summed before any is evaluated. */
public interface HeightFunctions {
    /** The most that a component has. */
    int count();

    /** Those of u (0), v (1) or w (2), at one height. */
    double[] at(int component, double y);
}
