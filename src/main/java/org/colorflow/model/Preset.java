package org.colorflow.model;

import java.util.List;
import org.colorflow.statistics.Stress;

/** Defaults for the levers of a {@link Recipe}. */
public enum Preset {
    /** The method of the paper. */
    PAPER,
    /** Chosen to predict two-point and time correlations that the completion is not given. */
    CALIBRATED;

    public double gamma() {
        return this == PAPER ? 18 : 2.5;
    }

    public List<Stress> match() {
        return this == PAPER ? Stress.reported() : List.of(Stress.values());
    }

    public Closure closure() {
        return this == PAPER ? new Closure.Uniform(0) : CalibratedClosure.FITTED;
    }
}
