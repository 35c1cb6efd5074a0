package org.colorflow.synthesis.path;

import java.util.List;
import org.colorflow.ensemble.Noise;
import org.jspecify.annotations.Nullable;

/** The random path of one block. It has room for two copies, at kz and at -kz; a missing one stays zero. */
public interface BlockPath {
    /** How many states a copy has. */
    int size();

    /** Null if the copy's kx is steady. */
    @Nullable
    Wander wander(int copy);

    void step();

    byte[] save();

    void restore(byte[] saved);

    /** From a fresh draw of the steady state. The paths of the first release never do. */
    default void restart(List<Noise> noises) {
        throw new UnsupportedOperationException();
    }
}
