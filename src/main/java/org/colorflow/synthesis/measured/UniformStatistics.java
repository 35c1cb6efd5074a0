package org.colorflow.synthesis.measured;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.colorflow.ensemble.Estimate;
import org.colorflow.inlet.Pixels;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.Placement;

/** The statistics of a flow that is the same all over its section. */
public final class UniformStatistics extends SeriesStatistics {
    private final double[] weights;

    /** Each point counts for its area, if that is known. */
    public UniformStatistics(Placement placement, Pixels pixels, Measure more) {
        super(Stress.values().length, pixels);
        double[] areas = requireNonNullElse(
                placement.points().areas(), Vectors.of(placement.points().count(), p -> 1));
        weights = Vectors.scaled(areas, 1 / Vectors.sum(areas));
        measures.addAll(List.of(pictures(), more));
    }

    @Override
    void add(double[] velocity, double[] sums) {
        for (Stress stress : Stress.values()) {
            int first = stress.first();
            int second = stress.second();
            double sum = 0;
            for (int p = 0; p < weights.length; p++) {
                sum += weights[p] * velocity[3 * p + first] * velocity[3 * p + second];
            }
            sums[stress.entry()] += sum;
        }
    }

    /** All six, by their entries. */
    public Estimate stresses() {
        return batches.estimate(0, Vectors.of(Stress.values().length, n -> 1));
    }
}
