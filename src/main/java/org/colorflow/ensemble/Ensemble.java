package org.colorflow.ensemble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.linalg.Workers;

/** Advances units of a plan. A unit may pause and go on later, with the same results. */
public final class Ensemble {
    /** Roughly the multiplications between two looks at whether to pause. */
    private static final long SLICE_WORK = 100_000_000;

    private Ensemble() {}

    /** Told of progress from several threads; says whether to go on. */
    public interface Pace {
        boolean carryOn(long ticks, long memberTicks);
    }

    /** True if all the units have ended, and false if {@code pace} paused them. */
    public static boolean advance(EnsemblePlan plan, List<UnitState> units, Workers workers, Pace pace) {
        // The units with most left go first, so that the threads end together.
        List<UnitState> waiting = new ArrayList<>(Lists.filter(units, unit -> unit.tick < plan.ticks()));
        waiting.sort(Comparator.comparingDouble(
                unit -> -(double) plan.membersOf(unit.index()) * (plan.ticks() - unit.tick)));
        workers.forEach(waiting.size(), u -> {
            if (pace.carryOn(0, 0)) {
                advance(plan, waiting.get(u), pace);
            }
        });
        return units.stream().allMatch(unit -> unit.tick == plan.ticks());
    }

    private static void advance(EnsemblePlan plan, UnitState unit, Pace pace) {
        EnsembleModel.Part part = plan.partOf(unit.index()).held();
        int first = plan.firstMemberOf(unit.index());
        int members = plan.membersOf(unit.index());
        Recorder recorder = new Recorder(plan, unit, part.system());
        Walkers walkers = unit.tick < 0 ? plan.start(part, first, members) : plan.atRest(part, first, members);
        if (unit.tick < 0) {
            recorder.record(0, walkers.states());
            unit.tick = 0;
        } else {
            walkers.restore(unit.walkers);
        }
        long size = part.system().size() + 16L;
        long slice = Math.max(1, SLICE_WORK / (4 * size * size * members));
        long ticks;
        do {
            long pause = ((unit.tick + slice - 1) / recorder.period() + 1) * recorder.period();
            ticks = Math.min(pause, plan.ticks()) - unit.tick;
            step(walkers, recorder, unit.tick, ticks, plan.stepping().ticksPerSample());
            unit.tick += ticks;
        } while (pace.carryOn(ticks, ticks * members) && unit.tick < plan.ticks());
        recorder.flush();
        unit.walkers = walkers.save();
    }

    private static void step(Walkers walkers, Recorder recorder, long done, long ticks, long ticksPerSample) {
        for (long tick = done + 1; tick <= done + ticks; tick++) {
            walkers.step();
            if (tick % ticksPerSample == 0) {
                recorder.record(tick / ticksPerSample, walkers.states());
            }
        }
    }
}
