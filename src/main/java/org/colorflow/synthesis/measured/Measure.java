package org.colorflow.synthesis.measured;

import java.util.List;

/** Something that is gathered plane by plane, in arrays that a checkpoint saves. */
public interface Measure {
    void add(double[] velocity, long earlierPlanes);

    List<double[]> arrays();
}
