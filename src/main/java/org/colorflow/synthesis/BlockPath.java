package org.colorflow.synthesis;

import org.colorflow.flow.Expansion;

/** The random path of one block's copies, as the coefficients that its {@link Expansion} takes. */
interface BlockPath {
    /** How many coefficients a copy has. */
    int size();

    /** Writes the present coefficients, each copy's real parts and then its imaginary parts, and takes a step. */
    void next(double[] target, int start);

    byte[] save();

    void restore(byte[] saved);
}
