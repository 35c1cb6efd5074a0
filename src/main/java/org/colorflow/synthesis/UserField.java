package org.colorflow.synthesis;

import org.colorflow.linalg.Vectors;

/** Turns a fluctuation into what the user asked for: with or without the mean, in their axes and units. */
final class UserField {
    private final Frame frame;
    private final double[] mean;
    private final double[] normal;

    UserField(InflowSetup setup) {
        frame = setup.frame();
        mean = setup.includeMean()
                ? setup.meanSpeeds()
                : new double[setup.points().count()];
        normal = Vectors.map(
                setup.positions().y(), setup.includeMean() ? setup.mean().normalVelocity() : y -> 0);
    }

    void convert(double[] velocity) {
        for (int p = 0; p < mean.length; p++) {
            velocity[3 * p] += mean[p];
            velocity[3 * p + 1] += normal[p];
        }
        frame.toUser(velocity);
    }
}
