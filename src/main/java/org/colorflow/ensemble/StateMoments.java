package org.colorflow.ensemble;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.SquareSum;
import org.colorflow.linalg.Vectors;

/**
 * Sums the products of a unit's states, and only now and then turns them into those of its outputs. That costs less where the outputs far
 * outnumber the states, as a flow from profiles has it.
 */
final class StateMoments {
    /** The sums are complete after every so many samples, and a unit pauses only there, so that its rounding does not depend on pauses. */
    static final int PERIOD = 1024;

    /** Each member's sums take 32 bytes for each pair of states, and should stay in the cache. */
    private static final int MOST_STATES = 64;

    private final UnitState unit;
    private final Measurements measurements;
    private final StochasticSystem system;
    private final List<SquareSum> members;

    /** Of the samples that are in hand; negative if there are none. */
    private int batch = -1;

    StateMoments(EnsemblePlan plan, UnitState unit, StochasticSystem system) {
        this.unit = unit;
        this.system = system;
        measurements = plan.model().measurements();
        members = Lists.of(plan.membersOf(unit.index()), member -> new SquareSum(system.size()));
    }

    /** Where a sample takes many steps, its own cost does not matter. */
    static boolean suit(EnsemblePlan plan, StochasticSystem system) {
        return plan.model().measurements().stateIsOrthonormal()
                && plan.stepping().ticksPerSample() == 1
                && system.size() <= MOST_STATES
                && system.output().rows() >= 3 * system.size();
    }

    void add(long sample, int ofBatch, Batch states) {
        if (ofBatch != batch) {
            flush();
        }
        batch = ofBatch;
        for (int m = 0; m < members.size(); m++) {
            members.get(m).add(states, m);
        }
        if (sample % PERIOD == 0) {
            flush();
        }
    }

    void flush() {
        for (int m = 0; m < members.size() && batch >= 0; m++) {
            double[] moments = measurements.expected(system, members.get(m).take());
            Vectors.addTo(unit.moments[batch][m], 1, moments);
        }
        batch = -1;
    }
}
