package org.colorflow.statistics;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Target;
import org.colorflow.linalg.Vectors;

/** The target of a flow that varies with the height alone. */
public record ProfileTarget(MeanFlow mean, StressProfiles stresses, List<String> origin) implements Target {
    public static ProfileTarget of(GivenProfiles given) {
        return new ProfileTarget(given.mean(), given.stresses(), given.origin().remarks());
    }

    @Override
    public double[] meanAt(Positions at) {
        List<DoubleUnaryOperator> parts = List.of(mean.velocity(), mean.normalVelocity(), y -> 0);
        return Vectors.of(3 * at.count(), n -> parts.get(n % 3).applyAsDouble(at.y()[n / 3]));
    }

    @Override
    public double[] stressesAt(Positions at) {
        Geometry geometry = mean.geometry();
        StressProfiles own = stresses.at(Vectors.map(at.y(), y -> Math.min(geometry.top(), geometry.fold(y))));
        List<double[]> columns = Lists.map(Stress.reported(), own::orUnknown);
        return Vectors.of(
                6 * at.count(),
                n -> n % 6 > 3 ? 0 : columns.get(n % 6)[n / 6] * (n % 6 == 3 ? geometry.side(at.y()[n / 6]) : 1));
    }

    @Override
    public double[] fluxSharesAt(Positions at) {
        return Vectors.map(at.y(), mean.geometry()::fluxShare);
    }

    @Override
    public double[] directionsAt(Positions at) {
        double[] away = Vectors.of(2 * at.count(), n -> mean.geometry().awayFromWall(at.z()[n / 2])[n % 2]);
        return Vectors.firstIndex(at.count(), p -> away[2 * p] != 1).isPresent() ? away : new double[0];
    }

    @Override
    public Positions positionsOfCells(Frame frame, double[] xyz) {
        return Positions.ofCells(mean.geometry(), frame, xyz);
    }

    @Override
    public double referenceSpeed() {
        return mean.referenceSpeed();
    }

    @Override
    public double reTau() {
        return mean.reTau();
    }
}
