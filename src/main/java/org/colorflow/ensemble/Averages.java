package org.colorflow.ensemble;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.colorflow.linalg.Vectors;

/** The statistics of finished units, added up in a fixed order. */
public final class Averages {
    private final EnsemblePlan plan;
    private final Schedule schedule;
    private final List<UnitState> units;

    private final boolean byBatch;

    /** Batches serve as replicates only if {@code byBatch}; ones shorter than the model's memory must not. */
    public Averages(EnsemblePlan plan, List<UnitState> units, boolean byBatch) {
        this.byBatch = byBatch;
        this.plan = plan;
        this.schedule = plan.schedule();
        this.units =
                units.stream().sorted(Comparator.comparingInt(UnitState::index)).toList();
    }

    private interface Sums {
        double[] of(UnitState unit, int batch, int member);
    }

    /** The weighted sums over the included parts, batch by batch and within that member by member. */
    private List<double[]> replicates(int batches, IntPredicate includedParts, Sums sums) {
        double[][] totals =
                new double[(byBatch ? batches : 1) * schedule.members()][sums.of(units.get(0), 0, 0).length];
        for (UnitState unit : units) {
            int index = unit.index();
            for (int batch = 0; batch < batches && includedParts.test(index / plan.groups()); batch++) {
                for (int m = 0; m < plan.membersOf(index); m++) {
                    int replicate = (byBatch ? batch : 0) * schedule.members() + plan.firstMemberOf(index) + m;
                    Vectors.addTo(totals[replicate], plan.partOf(index).weight(), sums.of(unit, batch, m));
                }
            }
        }
        return List.of(totals);
    }

    public Estimate moments() {
        return moments(part -> true);
    }

    public Estimate moments(IntPredicate includedParts) {
        double[][] counts = counts(batch -> new double[] {(double) schedule.samplesIn(batch)});
        return Estimate.of(
                replicates(schedule.batches(), includedParts, (unit, batch, m) -> unit.moments[batch][m]),
                (replicate, entry) -> counts[replicate / schedule.members()][0]);
    }

    private double[][] counts(IntFunction<double[]> ofBatch) {
        double[][] counts = new double[byBatch ? schedule.batches() : 1][ofBatch.apply(0).length];
        for (int batch = 0; batch < schedule.batches(); batch++) {
            Vectors.addTo(counts[byBatch ? batch : 0], 1, ofBatch.apply(batch));
        }
        return counts;
    }

    /** The real or imaginary parts of the autocovariances, indexed probe · lags + lag. */
    public Estimate autocovariance(boolean imaginary) {
        double[][] counts = counts(batch -> Vectors.of(schedule.lags(), lag -> (double) schedule.pairsIn(batch, lag)));
        int offset = imaginary ? 1 : 0;
        List<double[]> products =
                replicates(schedule.batches(), part -> true, (unit, batch, m) -> unit.products[batch][2 * m + offset]);
        return Estimate.of(
                products, (replicate, entry) -> counts[replicate / schedule.members()][entry % schedule.lags()]);
    }

    /** Each member's energy at {@link Schedule#traceSamples}. */
    public List<double[]> energyTraces() {
        return replicates(1, part -> true, (unit, batch, m) -> unit.energy[m]);
    }
}
