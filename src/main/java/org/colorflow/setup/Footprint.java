package org.colorflow.setup;

import java.nio.file.Path;
import org.colorflow.CouldNotFinishException;
import org.colorflow.Text;
import org.colorflow.ensemble.Planner;
import org.colorflow.ensemble.UnitState;
import org.colorflow.io.StagedFiles;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModelSize;

/**
 * The memory and disk that a job needs.
 *
 * @param heap live data, which must fit in Java's heap
 */
public record Footprint(double heap, double disk) {
    /** The Java runtime, OpenBLAS and the space for short-lived objects. */
    private static final double RUNTIME_BYTES = 300e6;

    private static final double REPORT_BYTES = 3e6;

    /** The solver's Newton systems. */
    public static Footprint ofSolver(ModelSize size, Workers workers) {
        double rank = Math.min(size.states(), 30);
        double newton = 8 * (Math.pow(rank, 4) + 3.0 * size.observations() * (size.observations() + rank * rank))
                + 8 * matrices(size);
        return new Footprint(
                Math.min(workers.threads(), size.completions()) * size.blocksEach() * newton, REPORT_BYTES);
    }

    private static double matrices(ModelSize size) {
        return 16.0 * size.states() * (6.0 * size.states() + size.outputs());
    }

    /** The same, and holding the models. */
    public static Footprint ofModel(ModelSize size, Workers workers) {
        double export = size.completions() == 1 ? 2 * matrices(size) * size.blocks() * size.blocks() : 0;
        return ofSolver(size, workers).plus(size.blocks() * matrices(size) + export, export);
    }

    /** The same with an ensemble's running sums, which are also its checkpoint: twice over while one is replaced. */
    public static Footprint ofRun(ModelSource model, Planner planner, int shards, Workers workers) {
        ModelSize size = model.size();
        double block =
                UnitState.bytes(planner.roughSchedule(size.blocks()), model.measurements(), size.states()) / shards;
        double own =
                2.0 * workers.threads() * size.blocksEach() * matrices(size) + 24.0 * size.blocks() * size.outputs();
        boolean apart = shards > 1 && model.modeByMode().isPresent();
        Footprint models = apart ? ofSolver(size, workers).plus(own, 0) : ofModel(size, workers);
        return models.plus((size.blocks() + 1) * block, 2 * size.blocks() * block);
    }

    public Footprint plus(double moreHeap, double moreDisk) {
        return new Footprint(heap + moreHeap, disk + moreDisk);
    }

    /** What the process will occupy. */
    public double memory() {
        return RUNTIME_BYTES + 1.3 * heap;
    }

    public void requireMemory() {
        double available = Runtime.getRuntime().maxMemory();
        if (heap > 0.85 * available) {
            throw new CouldNotFinishException("this job needs about " + Text.bytes(heap / 0.85)
                    + " of memory but Java may use " + Text.bytes(available)
                    + "; ask for fewer members, modes or points, or raise the limit with JAVA_OPTS=-Xmx");
        }
    }

    public void require(Path out) {
        requireMemory();
        StagedFiles.requireRoom(out, disk);
    }
}
