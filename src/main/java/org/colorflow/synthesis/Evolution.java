package org.colorflow.synthesis;

/** How the modes of a series move in time. A series keeps the way that it began with. */
public enum Evolution {
    /** The model's own process, which a lattice of modes makes echo. */
    ROUGH,
    /** Smoothed, and with each mode spread over its band of frequencies. */
    SMOOTH
}
