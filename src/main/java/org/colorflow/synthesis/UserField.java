package org.colorflow.synthesis;

/** Turns a fluctuation into what the user asked for: with or without the mean, in their axes and units. */
final class UserField {
    private final Frame frame;
    private final double[] mean;

    UserField(InflowSetup setup) {
        frame = setup.frame();
        mean = setup.includeMean()
                ? setup.meanSpeeds()
                : new double[setup.points().count()];
    }

    void convert(double[] velocity) {
        for (int p = 0; p < mean.length; p++) {
            velocity[3 * p] += mean[p];
        }
        frame.toUser(velocity);
    }
}
