package org.colorflow.workflow;

import java.util.ArrayDeque;
import java.util.Deque;
import org.colorflow.inlet.Points;
import org.colorflow.io.Timeline;
import org.colorflow.kind.InflowPlan;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.InflowObserver;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.Precision;

/** An endless series of inflow, drawn one plane at a time. It equals what the inflow command writes as arrays. */
public final class InflowPlanes {
    private final InflowSeries series;
    private final Points points;
    private final Timeline times;
    private final Deque<double[]> ready = new ArrayDeque<>();
    private long drawn;

    InflowPlanes(InflowPlan plan) {
        plan.footprint(0).requireMemory();
        points = plan.inlet().points();
        Workers workers = plan.in().workers();
        series = new InflowSeries(plan.recipe(plan.modes().inflow().modes()), Precision.DOUBLE, workers);
        times = plan.times();
    }

    /** x, y and z of each point in turn. */
    public double[] points() {
        return points.xyz().clone();
    }

    /** The time of the plane that {@link #next} will return. */
    public double time() {
        return times.at(drawn);
    }

    /** The three components of velocity at each point in turn, in a new array. */
    public double[] next() {
        if (ready.isEmpty()) {
            ready.addAll(series.next(Placement.batchOf(points), InflowObserver.NONE));
        }
        drawn++;
        return ready.remove();
    }
}
