package org.colorflow.synthesis;

import org.colorflow.flow.Expansion;

/**
 * The random path of one block, as the coefficients that its {@link Expansion} takes. It has room for two copies, at kz
 * and at -kz; a missing one stays zero.
 */
interface BlockPath {
    /** How many coefficients a copy has. */
    int size();

    /** The distance between vectors in the history. */
    int stride();

    /** Records the present and the next {@code count - 1} times. A stretch of time keeps the matrices in cache. */
    void advance(int count);

    /** Moves on by {@code count} times, which need not be recorded. */
    default void skip(int count) {
        advance(count);
    }

    /** Vector 2 · time + copy holds the real parts and then the imaginary parts. */
    double[] history();

    byte[] save();

    void restore(byte[] saved);
}
