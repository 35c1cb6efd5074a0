package org.colorflow.synthesis.measured;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.inlet.Pixels;
import org.colorflow.linalg.Doubles;
import org.colorflow.synthesis.InflowObserver;

/** Statistics of the fluctuations that were written, in the flow's units and in constant memory. */
public abstract class SeriesStatistics implements InflowObserver {
    /** The excess flux's sum of squares and its peak. */
    private final double[] flux = new double[2];

    final TimeBatches batches;
    private final Pictures pictures;

    /** In the order in which they are saved. */
    final List<Measure> measures = new ArrayList<>();

    SeriesStatistics(int sums, Pixels pixels) {
        batches = new TimeBatches(sums);
        pictures = new Pictures(pixels);
    }

    abstract void add(double[] velocity, double[] sums);

    public Pictures pictures() {
        return pictures;
    }

    @Override
    public void observe(double[] velocity, double excessFlux) {
        add(velocity, batches.next());
        measures.forEach(measure -> measure.add(velocity, count() - 1));
        flux[0] += excessFlux * excessFlux;
        flux[1] = Math.max(flux[1], Math.abs(excessFlux));
    }

    public long count() {
        return batches.count();
    }

    /** The root mean square of the fluctuations' flux before correction, as a share of the mean flux. */
    public double fluxRms() {
        return Math.sqrt(flux[0] / count());
    }

    public double fluxPeak() {
        return flux[1];
    }

    public void write(DataOutput out) throws IOException {
        batches.write(out);
        Doubles.write(out, List.of(flux));
        Doubles.write(out, Lists.flatMap(measures, Measure::arrays));
    }

    public void read(DataInput in) throws IOException {
        batches.read(in);
        Doubles.read(in, List.of(flux));
        Doubles.read(in, Lists.flatMap(measures, Measure::arrays));
    }
}
