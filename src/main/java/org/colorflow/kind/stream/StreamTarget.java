package org.colorflow.kind.stream;

import java.util.List;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Target;
import org.colorflow.linalg.Vectors;

/** A uniform stream, in units of its rms velocity. {@code referenceSpeed} is its part along the inlet's normal, and {@code drift} that along z. */
record StreamTarget(double referenceSpeed, double drift, List<String> origin) implements Target {
    @Override
    public double[] meanAt(Positions at) {
        return Vectors.of(3 * at.count(), n -> n % 3 == 0 ? referenceSpeed : n % 3 == 1 ? 0 : drift);
    }

    @Override
    public double[] stressesAt(Positions at) {
        return Vectors.of(6 * at.count(), n -> n % 6 < 3 ? 1 : 0);
    }

    @Override
    public double[] fluxSharesAt(Positions at) {
        return Vectors.of(at.count(), p -> 1);
    }

    @Override
    public Positions positionsOfCells(Frame frame, double[] xyz) {
        return Positions.cartesian(frame, xyz).inPlanes();
    }

    /** No viscosity enters. */
    @Override
    public double reTau() {
        return Double.NaN;
    }
}
