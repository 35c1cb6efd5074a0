package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.io.NumericArray;
import org.colorflow.report.Certificates;
import org.colorflow.report.Figure;
import org.colorflow.report.Layout;
import org.colorflow.scenario.Scenario;

/** What a scenario models, a flow or a user's own system, read and checked but not yet completed. */
interface Subject {
    static Subject of(Job job) {
        Scenario.OwnSystem system = job.scenario().system();
        return job.metrics()
                .phase(
                        "reading",
                        () -> system == null
                                ? new FlowSubject(job, FlowInputs.read(job))
                                : new SystemSubject(job, system.file()));
    }

    /** One line on what is modelled. */
    String description();

    /** The model settings in force, where the scenario left them to a default that depends on the data. */
    void resolve(ObjectNode model);

    Measurements measurements();

    Layout layout();

    /** The data's value of each moment, or NaN where they have none. */
    double[] data();

    /** How many completions there are, how many blocks each has, and about how many states and outputs a block has. */
    Size size();

    record Size(int completions, int blocksEach, int states, int outputs, int observations) {
        int blocks() {
            return completions * blocksEach;
        }
    }

    /** The longest lag of the autocovariances, unless the scenario says. */
    double usualMaxLag(double sampleInterval);

    /** Loads or solves every completion. */
    Completed complete();

    /** Loads or solves those of the job's shard, and keeps only their certificates. */
    Certificates completeShard();

    /** How many completions are not stored yet. */
    int missing();

    /** A quick stand-in for {@link #complete}, for predicting cost: a few modes, rough where they are not stored. */
    EnsembleModel rehearse();

    /** A subject with its model. */
    interface Completed {
        EnsembleModel model();

        Certificates certificates();

        /** The first mode, or the system, as one block. */
        StochasticSystem whole();

        /** The arrays of model.npz; none for several modes. */
        default Map<String, NumericArray> export() {
            return Results.arraysOf(whole());
        }

        /** Adds what a reference says of the model. */
        default void score(Results results) {}

        /** Profiles to verify beyond the totals, whose tables and figures go to {@code results}. */
        default List<Comparison> details(Averages averages, List<double[]> schemeMoments, Results results) {
            return List.of();
        }

        /** Figures that lead the autocovariances. */
        default List<Figure> overview(double[] lag) {
            return List.of();
        }

        /** Whether the parts stand for a real field, in which conjugate modes cancel imaginary parts. */
        default boolean isPhysical() {
            return false;
        }
    }
}
