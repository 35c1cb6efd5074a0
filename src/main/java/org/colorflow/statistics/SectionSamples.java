package org.colorflow.statistics;

import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A user's mean flow at scattered points of a section, in its frame. What was not given is null.
 *
 * @param cross V and W of each point in turn
 * @param stresses six for each point, in the order of {@link Stress}; NaN for one that was not given
 */
public record SectionSamples(
        double[] y,
        double[] z,
        double[] speed,
        double @Nullable [] cross,
        double @Nullable [] energy,
        double @Nullable [] stresses) {
    public int count() {
        return y.length;
    }

    public SectionSamples over(double length, double velocity) {
        return new SectionSamples(
                Vectors.scaled(y, 1 / length),
                Vectors.scaled(z, 1 / length),
                Vectors.scaled(speed, 1 / velocity),
                cross == null ? null : Vectors.scaled(cross, 1 / velocity),
                energy == null ? null : Vectors.scaled(energy, 1 / (velocity * velocity)),
                stresses == null ? null : Vectors.scaled(stresses, 1 / (velocity * velocity)));
    }

    /** With its image in the plane on which y (1) or z (2) has this value. */
    public SectionSamples mirrored(int axis, double plane) {
        return new SectionSamples(
                twice(y, 1, (entry, value) -> axis == 1 ? 2 * plane - value : value),
                twice(z, 1, (entry, value) -> axis == 2 ? 2 * plane - value : value),
                twice(speed, 1, (entry, value) -> value),
                cross == null ? null : twice(cross, 2, (entry, value) -> entry + 1 == axis ? -value : value),
                energy == null ? null : twice(energy, 1, (entry, value) -> value),
                stresses == null
                        ? null
                        : twice(stresses, 6, (entry, value) -> {
                            Stress stress = Stress.atEntry(entry);
                            return (stress.first() == axis) != (stress.second() == axis) ? -value : value;
                        }));
    }

    private interface Image {
        double of(int entry, double value);
    }

    private static double[] twice(double[] values, int width, Image image) {
        return Vectors.of(
                2 * values.length, n -> n < values.length ? values[n] : image.of(n % width, values[n - values.length]));
    }
}
