package org.colorflow.workflow;

import java.util.ArrayDeque;
import java.util.Deque;
import org.colorflow.io.SeriesWriter;
import org.colorflow.synthesis.Inflow;
import org.colorflow.synthesis.Points;

/** An endless series of inflow, drawn one plane at a time. It equals what the inflow command writes. */
public final class InflowPlanes {
    private final Inflow inflow;
    private final Points points;
    private final double interval;
    private final Deque<double[]> ready = new ArrayDeque<>();
    private long drawn;

    InflowPlanes(InflowPlan plan) {
        plan.footprint(plan.fields()).requireMemory();
        inflow = plan.start().inflow();
        points = plan.setup().points();
        interval = plan.job().scenario().inflow().interval();
    }

    /** x, y and z of each point in turn. */
    public double[] points() {
        return points.xyz().clone();
    }

    /** The time of the plane that {@link #next} will return. */
    public double time() {
        return SeriesWriter.time(drawn, interval);
    }

    /** The three components of velocity at each point in turn, in a new array. */
    public double[] next() {
        if (ready.isEmpty()) {
            ready.addAll(inflow.next(Inflow.stretch(points)));
        }
        drawn++;
        return ready.remove();
    }
}
