package org.colorflow.synthesis;

/** Sees each fluctuation of a series in turn, in the flow's own axes and units. It must not keep or change the array. */
public interface InflowObserver {
    InflowObserver NONE = (velocity, excessFlux) -> {};

    /** {@code excessFlux} is what it carried before any correction, as a share of the mean's flux; NaN if not known. */
    void observe(double[] velocity, double excessFlux);
}
