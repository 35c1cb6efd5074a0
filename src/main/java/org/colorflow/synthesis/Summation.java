package org.colorflow.synthesis;

import java.util.Optional;
import org.colorflow.linalg.Backend;
import org.colorflow.linalg.SingleKernels;

/** How a series is summed. Each gives the same fields but for rounding, until a first epoch ends. */
public enum Summation {
    /** Good to about 10⁻⁵ of the largest fluctuation. A backend that has no such kernels uses double precision. */
    SINGLE,

    DOUBLE,

    /** As earlier releases did, so that their series keep their last bits: in double precision, heights first, and with no epochs. */
    RELEASED;

    /** Over a shorter time, in h/u_τ, the slowest waves fade by too few of a float's last bits for their variance to be right. */
    private static final double SHORTEST_SINGLE_STEP = 1e-4;

    Summation stepping(double interval) {
        return this == SINGLE && interval < SHORTEST_SINGLE_STEP ? DOUBLE : this;
    }

    Optional<SingleKernels> kernels() {
        return this == SINGLE ? Backend.singles() : Optional.empty();
    }
}
