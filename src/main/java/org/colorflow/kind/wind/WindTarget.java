package org.colorflow.kind.wind;

import java.util.List;
import java.util.Optional;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Ground;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Target;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.ProfileTarget;

/**
 * A wind over its ground.
 *
 * @param square the inlet's own axes, in which positions are given whatever the wind's direction
 * @param ground empty if heights count from the origin
 */
record WindTarget(ProfileTarget profiles, Frame square, Optional<Ground> ground) implements Target {
    @Override
    public double[] meanAt(Positions at) {
        return profiles.meanAt(at);
    }

    @Override
    public double[] stressesAt(Positions at) {
        return profiles.stressesAt(at);
    }

    @Override
    public double[] fluxSharesAt(Positions at) {
        return profiles.fluxSharesAt(at);
    }

    @Override
    public Positions positionsOfCells(Frame frame, double[] xyz) {
        return overGround(profiles.positionsOfCells(square, xyz), xyz);
    }

    Positions overGround(Positions at, double[] xyz) {
        return ground.map(own -> at.at(Vectors.map(own.heightsOf(xyz), z -> Math.min(1, z / square.size()))))
                .orElse(at);
    }

    @Override
    public double referenceSpeed() {
        return profiles.referenceSpeed();
    }

    @Override
    public double reTau() {
        return profiles.reTau();
    }

    @Override
    public List<String> origin() {
        return profiles.origin();
    }
}
