package org.colorflow.synthesis;

import java.util.Arrays;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;

/** Turns a fluctuation into what the user asked for: with or without the mean, in their axes and units. */
final class UserField {
    private final Frame frame;
    private final double[] mean;
    private final double[] normal;

    /** The direction of v at each point; none where it is the frame's y throughout. */
    private final double[] directions;

    UserField(MeanFlow flow, Frame frame, Positions at, boolean includeMean) {
        this.frame = frame;
        Geometry geometry = flow.geometry();
        directions = geometry.isRound()
                ? Arrays.stream(at.z())
                        .flatMap(z -> Arrays.stream(geometry.awayFromWall(z)))
                        .toArray()
                : new double[0];
        mean = Vectors.map(at.y(), includeMean ? flow.velocity() : y -> 0);
        normal = Vectors.map(at.y(), includeMean ? flow.normalVelocity() : y -> 0);
    }

    void convert(double[] velocity) {
        for (int p = 0; p < mean.length; p++) {
            velocity[3 * p] += mean[p];
            velocity[3 * p + 1] += normal[p];
        }
        for (int p = 0; p < directions.length / 2; p++) {
            double v = velocity[3 * p + 1];
            double w = velocity[3 * p + 2];
            velocity[3 * p + 1] = directions[2 * p] * v - directions[2 * p + 1] * w;
            velocity[3 * p + 2] = directions[2 * p + 1] * v + directions[2 * p] * w;
        }
        frame.toUser(velocity);
    }
}
