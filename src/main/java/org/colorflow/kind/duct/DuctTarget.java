package org.colorflow.kind.duct;

import java.util.List;
import java.util.function.IntFunction;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Target;
import org.colorflow.kind.duct.flow.DuctFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** The target of an inlet with side walls, at Cartesian positions. */
public record DuctTarget(DuctFlow flow, List<String> origin, Workers workers) implements Target {
    private static final int CHUNK = 1024;

    private double[] sampled(Positions at, int width, IntFunction<double[]> point) {
        double[] values = new double[width * at.count()];
        workers.forEach((at.count() + CHUNK - 1) / CHUNK, chunk -> {
            for (int p = chunk * CHUNK; p < Math.min(at.count(), (chunk + 1) * CHUNK); p++) {
                System.arraycopy(point.apply(p), 0, values, width * p, width);
            }
        });
        return values;
    }

    @Override
    public double[] meanAt(Positions at) {
        return sampled(at, 3, p -> flow.velocityAt(at.y()[p], at.z()[p]));
    }

    @Override
    public double[] stressesAt(Positions at) {
        return sampled(at, 6, p -> flow.stressesAt(at.y()[p], at.z()[p]).values());
    }

    @Override
    public double[] fluxSharesAt(Positions at) {
        return Vectors.of(at.count(), p -> flow.fluxShare(at.y()[p], at.z()[p]));
    }

    @Override
    public Positions positionsOfCells(Frame frame, double[] xyz) {
        return Positions.cartesian(frame, xyz).inPlanes();
    }

    @Override
    public double referenceSpeed() {
        return flow.referenceSpeed();
    }

    @Override
    public double reTau() {
        return flow.reTau();
    }
}
