package org.colorflow.ensemble;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.PackedMatrix;

/**
 * Everything that determines an ensemble's results. It is cut into units, each a few members of one block. The cut
 * does not depend on threads or machines, so neither do the results.
 */
public record EnsemblePlan(
        EnsembleModel model, Stepping stepping, Schedule schedule, boolean stationaryStart, long seed) {
    private static final int SMALLEST_GROUP = 8;
    private static final int LARGEST_GROUP = 32;
    private static final int UNITS_WANTED = 4;

    /** Wide groups make efficient products, and many groups keep many cores busy. */
    int groupSize() {
        long share = (long) schedule.members() * model.parts().size() / UNITS_WANTED;
        long whole = share / PackedMatrix.COUNT_MULTIPLE * PackedMatrix.COUNT_MULTIPLE;
        return (int) Math.max(SMALLEST_GROUP, Math.min(LARGEST_GROUP, whole));
    }

    int groups() {
        return (schedule.members() - 1) / groupSize() + 1;
    }

    public int units() {
        return model.parts().size() * groups();
    }

    EnsembleModel.Part partOf(int unit) {
        return model.parts().get(unit / groups());
    }

    int firstMemberOf(int unit) {
        return unit % groups() * groupSize();
    }

    int membersOf(int unit) {
        return Math.min(groupSize(), schedule.members() - firstMemberOf(unit));
    }

    public double time(long samples) {
        return samples * stepping.sampleInterval();
    }

    /** The ticks that each unit takes from start to end. */
    public long ticks() {
        return schedule.samples() * stepping.ticksPerSample();
    }

    /** The members of one part, in their initial state. */
    public Walkers start(EnsembleModel.Part part, int firstMember, int members) {
        Walkers walkers = atRest(part, firstMember, members);
        if (stationaryStart) {
            walkers.scatter(stepping.steadyCovariance(part.system()).orElseThrow());
        }
        return walkers;
    }

    Walkers atRest(EnsembleModel.Part part, int firstMember, int members) {
        List<Noise> noises = Lists.of(members, member -> part.noise(seed, firstMember + member));
        StochasticSystem system = part.system();
        return new Walkers(stepping.tick(system), system.covariance().matrix().diagonal(), system.real(), noises);
    }
}
