package org.colorflow.synthesis;

import java.util.Optional;
import org.colorflow.linalg.Backend;
import org.colorflow.linalg.SingleKernels;

/** How a series is summed. Each gives the same fields but for rounding, until a first epoch ends. */
public enum Summation {
    /** Good to about a millionth of the largest fluctuation. A backend that has no such kernels uses double precision. */
    SINGLE,

    DOUBLE,

    /** As earlier releases did, so that their series keep their last bits: in double precision, and with no epochs. */
    RELEASED;

    Optional<SingleKernels> kernels() {
        return this == SINGLE ? Backend.singles() : Optional.empty();
    }
}
