package org.colorflow.ensemble;

import java.util.Arrays;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.BatchOperator;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Adds each sample of a unit's members to its running sums. */
final class Recorder {
    /** The probes of this many samples are held back, and then taken a member at a time, whose sums stay in the cache. */
    private static final int HELD = 64;

    private final UnitState unit;
    private final Schedule schedule;
    private final Measurements measurements;
    private final int size;
    private final int outputCount;
    private final long[] traceSamples;
    private final long batchLength;
    private final @Nullable StateMoments ofStates;

    /** All the outputs, or with {@link #ofStates} the probes alone; and the probes' places among them. */
    private final BatchOperator output;

    private final int[] probes;
    private final Batch outputs;

    /** Where each run of moments begins whose two outputs both go up by one; the last entry ends them. */
    private final int[] runs;

    private final double[][] probed;
    private final int[] heldBatches = new int[HELD];
    private int held;

    Recorder(EnsemblePlan plan, UnitState unit, StochasticSystem system) {
        this.unit = unit;
        schedule = plan.schedule();
        measurements = plan.model().measurements();
        size = system.size();
        outputCount = system.output().rows();
        traceSamples = schedule.traceSamples();
        batchLength = schedule.batchLength();
        ofStates = StateMoments.suit(plan, system) ? new StateMoments(plan, unit, system) : null;
        Matrix rows = ofStates == null ? system.output() : system.output().selectRows(measurements.probes());
        probes = ofStates == null ? measurements.probes() : Vectors.range(0, rows.rows());
        output = new BatchOperator(rows, system.real());
        outputs = new Batch(rows.rows(), plan.membersOf(unit.index()));
        probed = new double[outputs.count()][2 * HELD * measurements.probes().length];
        int[] first = measurements.first();
        int[] second = measurements.second();
        int last = measurements.firstImaginary();
        runs = Vectors.indices(
                last + 1, k -> k == 0 || k == last || first[k] != first[k - 1] + 1 || second[k] != second[k - 1] + 1);
    }

    /** Its sums may be flushed only at multiples of this many ticks, and at the end. */
    long period() {
        return ofStates == null ? 1 : StateMoments.PERIOD;
    }

    void record(long sample, Batch states) {
        int row = Arrays.binarySearch(traceSamples, sample);
        long averaged = sample - schedule.spinUp() - 1;
        int batch = (int) (averaged / batchLength);
        boolean probing = averaged >= 0 && averaged % schedule.lagStride() == 0;
        boolean fromOutputs = averaged >= 0 && ofStates == null;
        if (probing || fromOutputs || (row >= 0 && !measurements.stateIsOrthonormal())) {
            output.apply(states, outputs);
        }
        if (averaged >= 0 && ofStates != null) {
            ofStates.add(sample, batch, states);
        }
        for (int m = 0; m < states.count() && (fromOutputs || row >= 0); m++) {
            boolean stateIsOrthonormal = measurements.stateIsOrthonormal();
            double energy = stateIsOrthonormal ? squaredNorm(states, m, size) : squaredNorm(outputs, m, outputCount);
            if (row >= 0) {
                unit.energy[m][row] = energy;
            }
            if (fromOutputs) {
                addMoments(m, energy, unit.moments[batch][m]);
            }
        }
        if (probing) {
            for (int m = 0; m < states.count(); m++) {
                hold(m);
            }
            heldBatches[held++] = batch;
            if (held == HELD) {
                addHeld();
            }
        }
    }

    private void hold(int member) {
        for (int p = 0; p < probes.length; p++) {
            probed[member][2 * (held * probes.length + p)] = outputs.re()[member * outputs.stride() + probes[p]];
            probed[member][2 * (held * probes.length + p) + 1] = outputs.im()[member * outputs.stride() + probes[p]];
        }
    }

    /** Completes the unit's sums; call it before they are read. */
    void flush() {
        addHeld();
        if (ofStates != null) {
            ofStates.flush();
        }
    }

    private void addHeld() {
        for (int m = 0; m < probed.length; m++) {
            for (int sample = 0; sample < held; sample++) {
                double[][] products = unit.products[heldBatches[sample]];
                addProducts(m, sample, products[2 * m], products[2 * m + 1]);
            }
        }
        held = 0;
    }

    private static double squaredNorm(Batch batch, int member, int length) {
        int start = member * batch.stride();
        return Vectors.dot(batch.re(), start, batch.re(), start, length)
                + Vectors.dot(batch.im(), start, batch.im(), start, length);
    }

    private void addMoments(int member, double energy, double[] sums) {
        int start = member * outputs.stride();
        int[] first = measurements.first();
        int[] second = measurements.second();
        double[] re = outputs.re();
        double[] im = outputs.im();
        for (int k = measurements.firstImaginary(); k < first.length; k++) {
            sums[k] += im[start + first[k]] * re[start + second[k]] - re[start + first[k]] * im[start + second[k]];
        }
        for (int run = 1; run < runs.length; run++) {
            int left = start + first[runs[run - 1]] - runs[run - 1];
            int right = start + second[runs[run - 1]] - runs[run - 1];
            for (int k = runs[run - 1], end = runs[run]; k < end; k++) {
                sums[k] += re[left + k] * re[right + k] + im[left + k] * im[right + k];
            }
        }
        sums[first.length] += energy;
    }

    private void addProducts(int member, int sample, double[] sumsRe, double[] sumsIm) {
        double[] pastRe = unit.history[2 * member];
        double[] pastIm = unit.history[2 * member + 1];
        int lags = schedule.lags();
        // Shifting the history, in place of a ring, lets the compiler vectorize the loop below.
        System.arraycopy(pastRe, 0, pastRe, 1, pastRe.length - 1);
        System.arraycopy(pastIm, 0, pastIm, 1, pastIm.length - 1);
        for (int p = 0; p < probes.length; p++) {
            double re = probed[member][2 * (sample * probes.length + p)];
            double im = probed[member][2 * (sample * probes.length + p) + 1];
            pastRe[p * lags] = re;
            pastIm[p * lags] = im;
            for (int k = p * lags; k < (p + 1) * lags; k++) {
                sumsRe[k] += re * pastRe[k] + im * pastIm[k];
                sumsIm[k] += im * pastRe[k] - re * pastIm[k];
            }
        }
    }
}
