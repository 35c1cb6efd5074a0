package org.colorflow.synthesis;

import java.util.Optional;
import org.colorflow.linalg.Backend;
import org.colorflow.linalg.SingleKernels;

/** In which a series is stepped and summed. Both give the same planes but for rounding. */
public enum Precision {
    /** Good to about 10⁻⁵ of the largest fluctuation. A backend that has no such kernels uses double precision. */
    SINGLE,

    DOUBLE;

    /** Over a shorter time, in h/u_τ, the slowest waves fade by too few of a float's last bits for their variance to be right. */
    private static final double SHORTEST_SINGLE_STEP = 1e-4;

    Precision stepping(double interval) {
        return this == SINGLE && interval < SHORTEST_SINGLE_STEP ? DOUBLE : this;
    }

    Optional<SingleKernels> kernels() {
        return this == SINGLE ? Backend.singles() : Optional.empty();
    }
}
