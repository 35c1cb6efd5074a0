package org.colorflow.synthesis;

import java.util.List;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.Vectors;

/**
 * What was understood of an inlet, in the user's units.
 *
 * @param walls the names of the patches that were taken for them, if there is a mesh
 * @param mesh where that was read; empty without one
 */
public record Understanding(InflowSetup setup, List<String> walls, String mesh) {
    /** The bulk or free-stream velocity of the continuous profile. */
    public double speed() {
        return setup.mean().referenceSpeed() * setup.frame().frictionVelocity();
    }

    public double span() {
        return setup.span() * setup.frame().size();
    }

    /** The user's coordinate of each wall, along the direction away from the first; none in a round section. */
    public double[] wallPlaces() {
        Geometry geometry = setup.mean().geometry();
        Frame frame = setup.frame();
        return geometry.isRound()
                ? new double[0]
                : Vectors.map(
                        geometry.images(geometry.wall()),
                        y -> Vectors.dot(frame.origin(), frame.axes().get(1)) + y * frame.size());
    }
}
