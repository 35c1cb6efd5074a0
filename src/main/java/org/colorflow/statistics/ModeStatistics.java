package org.colorflow.statistics;

import java.util.List;
import org.colorflow.flow.Wavenumber;

/** The stresses of one complex mode. */
public record ModeStatistics(Wavenumber k, StressProfiles stresses) {
    /** The plain sum of the modes or, if {@code physical}, the real field that they and their mirror images make. */
    public static StressProfiles total(List<ModeStatistics> modes, boolean physical) {
        return StressProfiles.sum(
                modes.stream().map(ModeStatistics::stresses).toList(),
                m -> physical ? modes.get(m).k.multiplicity() : 1);
    }
}
