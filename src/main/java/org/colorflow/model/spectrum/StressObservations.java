package org.colorflow.model.spectrum;

import java.util.ArrayList;
import java.util.List;
import org.colorflow.completion.Observation;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/** The four stresses at their heights, as observations of a stacked velocity. */
public final class StressObservations {
    private StressObservations() {}

    public static List<Observation> of(StressProfiles target) {
        int points = target.y().length;
        List<Observation> observations = new ArrayList<>();
        for (Stress stress : Stress.reported()) {
            for (int i = 0; i < points; i++) {
                int row = stress.first() * points + i;
                int column = stress.second() * points + i;
                observations.add(Observation.realPart(row, column, target.of(stress)[i], target.scale(stress)));
            }
        }
        return observations;
    }
}
