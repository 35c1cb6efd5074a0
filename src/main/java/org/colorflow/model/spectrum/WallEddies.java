package org.colorflow.model.spectrum;

import org.colorflow.flow.MeanFlow;

/** Eddies that grow with the distance from a wall, and dissipate what its logarithmic layer produces. */
public record WallEddies(PriorConstants constants) implements Eddies {
    /** Kármán's constant and the height, in viscous units, that give the dissipation of the wall layer. */
    private static final double KARMAN = 0.41;

    private static final double DISSIPATION_HEIGHT = 15;

    /** Eddies grow no further beyond this distance from the wall. */
    private static final double LARGEST_EDDIES = 0.6;

    @Override
    public At at(MeanFlow mean, double y) {
        double re = mean.reTau();
        double d = mean.geometry().wallDistance(y);
        double length = 1 / re + constants.outerLength() * Math.tanh(constants.length() * d / constants.outerLength());
        double streaks = 1 + constants.streaks() / (1 + Math.pow(d * re / constants.buffer(), 2));
        double dissipation = 1 / (KARMAN * (d + DISSIPATION_HEIGHT / re));
        return new At(length, Math.min(d, LARGEST_EDDIES), streaks, dissipation, mean.eddyViscosity(y));
    }
}
