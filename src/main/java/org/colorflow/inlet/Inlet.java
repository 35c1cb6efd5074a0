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
 * @param mean U, V and W at each point in turn, with that scale and course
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
        Course course,
        double[] mean) {
    public Inlet(
            Target target,
            Frame frame,
            Points points,
            Positions positions,
            double span,
            @Nullable PatchShape shape,
            boolean wholeSection) {
        this(target, frame, points, positions, span, shape, wholeSection, 1, Course.STRAIGHT, target.meanAt(positions));
    }

    /** A few faces sum a profile to more than its integral, and a cut-out to another value still. */
    public Inlet withExactFlux() {
        double[] areas = requireNonNull(points.areas());
        double more = target.referenceSpeed() * Vectors.sum(areas) / Vectors.dot(areas, meanSpeeds());
        return with(meanScale * more, course, adjusted(mean, positions, more, Course.STRAIGHT));
    }

    /** Call it last. Only the mean is turned; the fluctuations keep the inlet's axes. */
    public Inlet on(Course other) {
        return with(meanScale, other, adjusted(mean, positions, 1, other));
    }

    private Inlet with(double scale, Course itsCourse, double[] itsMean) {
        return new Inlet(target, frame, points, positions, span, shape, wholeSection, scale, itsCourse, itsMean);
    }

    private static double[] adjusted(double[] mean, Positions at, double scale, Course course) {
        double[] velocity = mean.clone();
        for (int p = 0; p < at.count(); p++) {
            double[] parts = course.at(at.y()[p]);
            velocity[3 * p] = scale * parts[0] * mean[3 * p];
            velocity[3 * p + 2] += scale * parts[1] * mean[3 * p];
        }
        return velocity;
    }

    /** U at each point. */
    public double[] meanSpeeds() {
        return Vectors.of(points.count(), p -> mean[3 * p]);
    }

    public double[] meanAt(Positions at) {
        return adjusted(target.meanAt(at), at, meanScale, course);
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
