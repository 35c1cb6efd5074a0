package org.colorflow.model.spectrum;

import org.colorflow.Digest;
import org.colorflow.flow.MeanFlow;

/** The profiles that a {@link Prior} takes of a flow's turbulence, in the flow's units. A wall is one source of them. */
public interface Eddies {
    At at(MeanFlow mean, double y);

    /** Adds what sets these apart, but for the mean and the prior's constants, to the key of something stored. */
    default Digest addTo(Digest key) {
        return key;
    }

    /**
     * The turbulence at one height.
     *
     * @param length that below which the forcing puts equal energy into each octave
     * @param size that of the eddies behind the eddy viscosity
     * @param elongation how many times longer the forcing is in x than across it
     */
    record At(double length, double size, double elongation, double dissipation, double eddyViscosity) {}
}
