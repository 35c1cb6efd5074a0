package org.colorflow.ensemble;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.linalg.Doubles;
import org.colorflow.linalg.Vectors;

/** All that one unit of an {@link EnsemblePlan} has done so far: enough to continue it, or to add it to the results. */
public final class UnitState {
    private final int index;

    /** Negative until the initial state has been recorded. */
    long tick = -1;

    /** See {@link Walkers#save}. */
    byte[] walkers = new byte[0];

    /** Indexed [member][trace row]. */
    final double[][] energy;
    /** Indexed [2 member + part][probe · lags + lag], the newest sample at lag 0. */
    final double[][] history;
    /** Indexed [batch][member][moment]. */
    final double[][][] moments;
    /** Indexed [batch] and then like {@link #history}. */
    final double[][][] products;

    public UnitState(EnsemblePlan plan, int index) {
        this(plan, plan.schedule(), index);
    }

    private UnitState(EnsemblePlan plan, Schedule schedule, int index) {
        this.index = index;
        int members = plan.membersOf(index);
        int lagged = plan.model().measurements().probes().length * schedule.lags();
        energy = new double[members][schedule.traceSamples().length];
        history = new double[2 * members][lagged];
        moments = new double[schedule.batches()][members]
                [plan.model().measurements().count()];
        products = new double[schedule.batches()][2 * members][lagged];
    }

    /** The bytes that the units of one block of {@code size} states hold. */
    public static double bytes(Schedule schedule, Measurements measurements, int size) {
        double lagged = 2.0 * measurements.probes().length * schedule.lags();
        double member =
                schedule.traceSamples().length + lagged + schedule.batches() * (measurements.count() + lagged) + 20;
        return 8.0 * schedule.members() * (member + 2 * size);
    }

    public int index() {
        return index;
    }

    public long ticksDone() {
        return Math.max(0, tick);
    }

    private List<double[]> arrays() {
        List<double[][]> tables =
                Lists.concat(List.of(energy, history), Lists.concat(List.of(moments), List.of(products)));
        return Lists.flatMap(tables, Arrays::asList);
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(index);
        out.writeLong(tick);
        out.writeInt(walkers.length);
        out.write(walkers);
        Doubles.write(out, arrays());
    }

    /** Reads a unit that was written under a plan like this one but of {@code writtenSamples}, which may be fewer. */
    public static UnitState read(DataInput in, EnsemblePlan plan, long writtenSamples) throws IOException {
        Schedule now = plan.schedule();
        Schedule then =
                new Schedule(now.members(), writtenSamples, now.spinUp(), now.lagStride(), now.lags(), now.traceRows());
        UnitState unit = new UnitState(plan, then, in.readInt());
        unit.tick = in.readLong();
        unit.walkers = new byte[in.readInt()];
        in.readFully(unit.walkers);
        Doubles.read(in, unit.arrays());
        return then.equals(now) ? unit : unit.lengthened(plan, then);
    }

    private UnitState lengthened(EnsemblePlan plan, Schedule then) {
        UnitState longer = new UnitState(plan, index);
        longer.tick = tick;
        longer.walkers = walkers;
        System.arraycopy(history, 0, longer.history, 0, history.length);
        long[] kept = then.traceSamples();
        long[] wanted = plan.schedule().traceSamples();
        for (int row = 0; row < wanted.length; row++) {
            int old = Arrays.binarySearch(kept, wanted[row]);
            for (int m = 0; old >= 0 && m < energy.length; m++) {
                longer.energy[m][row] = energy[m][old];
            }
        }
        for (int batch = 0; batch < moments.length; batch++) {
            int merged = (int) (batch * then.batchLength() / plan.schedule().batchLength());
            addRows(longer.moments[merged], moments[batch]);
            addRows(longer.products[merged], products[batch]);
        }
        return longer;
    }

    private static void addRows(double[][] sums, double[][] terms) {
        for (int row = 0; row < sums.length; row++) {
            Vectors.addTo(sums[row], 1, terms[row]);
        }
    }
}
