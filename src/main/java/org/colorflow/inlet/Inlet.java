package org.colorflow.inlet;

import static java.util.Objects.requireNonNull;

import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The user's points in a target.
 *
 * @param positions the same points in the flow's own coordinates
 * @param span the flow's width, or its period across the stream, in its own length
 * @param shape of the patch, if the points are its faces
 * @param wholeSection whether the flux through the points is the flow's
 * @param meanScale what U is multiplied by, to give the points an exact flux
 * @param mean U, V and W at each point in turn, with that scale
 */
public record Inlet(
        Target target,
        Frame frame,
        Points points,
        Positions positions,
        double span,
        @Nullable PatchShape shape,
        boolean wholeSection,
        double meanScale,
        double[] mean) {
    public Inlet(
            Target target,
            Frame frame,
            Points points,
            Positions positions,
            double span,
            @Nullable PatchShape shape,
            boolean wholeSection) {
        this(target, frame, points, positions, span, shape, wholeSection, 1, target.meanAt(positions));
    }

    /** A few faces sum a profile to more than its integral, and a cut-out to another value still. */
    public Inlet withExactFlux() {
        double[] areas = requireNonNull(points.areas());
        double more = target.referenceSpeed() * Vectors.sum(areas) / Vectors.dot(areas, meanSpeeds());
        return new Inlet(
                target, frame, points, positions, span, shape, wholeSection, meanScale * more, withUTimes(more, mean));
    }

    private static double[] withUTimes(double factor, double[] velocity) {
        return Vectors.of(velocity.length, n -> n % 3 == 0 ? factor * velocity[n] : velocity[n]);
    }

    /** U at each point. */
    public double[] meanSpeeds() {
        return Vectors.of(points.count(), p -> mean[3 * p]);
    }

    public double[] meanAt(Positions at) {
        return withUTimes(meanScale, target.meanAt(at));
    }

    /** The bulk or free-stream velocity of the continuous profile, in the user's units. */
    public double speed() {
        return target.referenceSpeed() * frame.frictionVelocity();
    }

    /** On the same points. */
    public Inlet with(Target other, Frame itsFrame, boolean whole) {
        return new Inlet(other, itsFrame, points, positions, span, shape, whole);
    }
}
