package org.colorflow.ensemble;

import java.util.Arrays;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.BatchOperator;
import org.colorflow.linalg.Vectors;

/** Adds each sample of a unit's members to its running sums. It allocates nothing. */
final class Recorder {
    private final UnitState unit;
    private final Schedule schedule;
    private final Measurements measurements;
    private final int size;
    private final int outputCount;
    private final long[] traceSamples;
    private final long batchLength;
    private final BatchOperator output;
    private final Batch outputs;

    Recorder(EnsemblePlan plan, UnitState unit) {
        this.unit = unit;
        StochasticSystem system = plan.partOf(unit.index()).system();
        schedule = plan.schedule();
        measurements = plan.model().measurements();
        size = system.size();
        outputCount = system.output().rows();
        traceSamples = schedule.traceSamples();
        batchLength = schedule.batchLength();
        output = new BatchOperator(system.output(), system.real());
        outputs = new Batch(outputCount, plan.membersOf(unit.index()));
    }

    void record(long sample, Batch states) {
        int row = Arrays.binarySearch(traceSamples, sample);
        long averaged = sample - schedule.spinUp() - 1;
        if (averaged >= 0 || (row >= 0 && !measurements.stateIsOrthonormal())) {
            output.apply(states, outputs);
        }
        for (int m = 0; m < states.count() && (averaged >= 0 || row >= 0); m++) {
            double energy = measurements.stateIsOrthonormal()
                    ? squaredNorm(states, m, size)
                    : squaredNorm(outputs, m, outputCount);
            if (row >= 0) {
                unit.energy[m][row] = energy;
            }
            if (averaged >= 0) {
                int batch = (int) (averaged / batchLength);
                addMoments(m, energy, unit.moments[batch][m]);
                if (averaged % schedule.lagStride() == 0) {
                    addProducts(m, unit.products[batch][2 * m], unit.products[batch][2 * m + 1]);
                }
            }
        }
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
        for (int k = 0; k < measurements.firstImaginary(); k++) {
            sums[k] += re[start + first[k]] * re[start + second[k]] + im[start + first[k]] * im[start + second[k]];
        }
        sums[first.length] += energy;
    }

    private void addProducts(int member, double[] sumsRe, double[] sumsIm) {
        double[] pastRe = unit.history[2 * member];
        double[] pastIm = unit.history[2 * member + 1];
        int[] probes = measurements.probes();
        int lags = schedule.lags();
        // Shifting the history, in place of a ring, lets the compiler vectorize the loop below.
        System.arraycopy(pastRe, 0, pastRe, 1, pastRe.length - 1);
        System.arraycopy(pastIm, 0, pastIm, 1, pastIm.length - 1);
        for (int p = 0; p < probes.length; p++) {
            double re = outputs.re()[member * outputs.stride() + probes[p]];
            double im = outputs.im()[member * outputs.stride() + probes[p]];
            pastRe[p * lags] = re;
            pastIm[p * lags] = im;
            for (int k = p * lags; k < (p + 1) * lags; k++) {
                sumsRe[k] += re * pastRe[k] + im * pastIm[k];
                sumsIm[k] += im * pastRe[k] - re * pastIm[k];
            }
        }
    }
}
