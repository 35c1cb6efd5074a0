package org.colorflow.scenario;

/** Where planes go. */
public enum InflowFormat {
    NPY,
    OPENFOAM,
    VTK,
    STREAM,
    COUPLED,
    BTS,
    HAWC2;

    /** Whether planes stay on disk, so that a checkpoint can lengthen them. */
    public boolean keepsPlanes() {
        return this != STREAM && this != COUPLED;
    }
}
