package org.colorflow.setup;

import java.util.Optional;
import java.util.function.Supplier;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedModel;
import org.colorflow.model.ModelSize;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.store.Shard;

/** What a scenario models, a flow or a user's own system, read and checked but not yet completed. */
public interface ModelSource {

    /** The scenario, with the defaults that suit this model. */
    ScenarioFile source();

    /** One line on what is modelled. */
    String description();

    SolverSettings settings();

    Measurements measurements();

    /** For going on with a run that was saved before the imaginary parts of a system's covariances were gathered. */
    default void measureRealPartsOnly() {}

    ModelSize size();

    /** The longest lag of the autocovariances, unless the scenario says. */
    double usualMaxLag(double sampleInterval);

    /** Loads or solves every completion. */
    CompletedModel complete();

    /** What a shard steps, with the certificates of all its completions. */
    record Sharded(EnsembleModel ensemble, Certificates certificates) {}

    /** A way to get that which holds only the modes in hand; empty if the model must be held whole. */
    default Optional<Supplier<Sharded>> modeByMode() {
        return Optional.empty();
    }

    default Sharded forShard() {
        return modeByMode().map(Supplier::get).orElseGet(() -> {
            CompletedModel completed = complete();
            return new Sharded(completed.ensemble(), completed.certificates());
        });
    }

    /** Loads or solves those of one shard, and keeps only their certificates. */
    Certificates complete(Shard shard);

    /** The system, or the flow's lead mode alone, at another γ. */
    CompletedModel completeWith(double gamma);

    /** How many completions are not stored yet. */
    int missing();

    /** A quick stand-in for {@link #complete()}, for predicting cost: a few modes, rough where they are not stored. */
    EnsembleModel rehearse();
}
