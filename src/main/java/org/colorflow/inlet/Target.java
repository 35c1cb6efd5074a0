package org.colorflow.inlet;

import java.util.List;

/** What is wanted at any point of an inlet, in the flow's own coordinates and units, and where that came from. */
public interface Target {
    /** U, V and W at each point in turn. */
    double[] meanAt(Positions at);

    /** uu, vv, ww, uv, uw and vw of the whole turbulence, at each point in turn. */
    double[] stressesAt(Positions at);

    /** How much of the mean's shape a correction of the flux takes at each point. */
    double[] fluxSharesAt(Positions at);

    /** The cosine and sine of the direction of v at each point; none if it is the frame's y throughout. */
    default double[] directionsAt(Positions at) {
        return new double[0];
    }

    /** Of a solver's cells, given as the user's x, y, z, x, y, z, ... */
    Positions positionsOfCells(Frame frame, double[] xyz);

    /** The bulk velocity, or that of the free stream. */
    double referenceSpeed();

    double reTau();

    /** Sentences that say where the mean and the stresses came from. */
    List<String> origin();
}
