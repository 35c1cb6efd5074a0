package org.colorflow.kind;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Understanding;
import org.colorflow.io.Content;
import org.colorflow.io.array.ProbeRecord;
import org.colorflow.report.SeriesFigures;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.inlet.CaseScenario;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.SeriesRecipe;

/** An inlet that is read and checked, with no completion solved yet. Nothing outside an implementation asks which kind it has. */
public interface InletKind {
    /** The target, with the user's points in it. */
    Inlet inlet();

    /** What the modes are completed from, in the order of a mode set's fields. The first stands for all in the report. A free stream has none. */
    List<FieldModel> models();

    /** How those fields make one velocity. */
    Joining join(ModeSet modes);

    default Work work() {
        int coefficients = models().get(0).flow().size().coefficients();
        return new Work(models(), 0, FluctuatingField.bytes(inlet().positions(), coefficients));
    }

    /** The scenario, with the defaults that suit this inlet. */
    default ScenarioFile source() {
        return models().get(0).flow().source();
    }

    /** One line on what is modelled. */
    default String description() {
        return models().get(0).flow().description();
    }

    Understanding understanding();

    /** The faces of each patch, in the order of the points, if the scenario names several. */
    default Map<String, Points> patches() {
        return Map.of();
    }

    /** For the audit. */
    default List<Proportion> proportions() {
        return List.of();
    }

    /** The speeds along the frame's x that the mean is to have at the faces; none unless its source gives them one by one. */
    default double[] speedsOfSource() {
        return new double[0];
    }

    /** The settings that say again what was read from a case's condition, for when that is replaced. */
    List<String> restated();

    /** What is measured of a series, and shown beside what was wanted. {@code data} are those of the first model. */
    SeriesFigures figures(SeriesRecipe recipe, Optional<FlowData> data);

    /** What to send, so that the target arrives at probes downstream; empty for a flow that keeps itself up. */
    default Optional<Correction> correctedBy(ProbeRecord record, InflowPlan plan) {
        return Optional.empty();
    }

    /** The table for flow.correction, and what the probes showed. */
    record Correction(Content table, List<String> lines) {}

    /**
     * What a plane takes.
     *
     * @param stepped the model of each field that is stepped, since several may share one
     * @param joined how many values are worked out only to join them
     * @param bytes that the points hold in memory
     */
    record Work(List<FieldModel> stepped, double joined, double bytes) {}

    /** Recognizes one kind in a scenario or a case, and reads it. */
    interface Reader {
        /** Refuses what the scenario's keys get wrong about this kind, and gives the geometry that they imply, if they imply one. */
        default Optional<GeometryKind> checkKeys(ScenarioFile source) {
            return Optional.empty();
        }

        /** Whether the scenario, or else its case, asks for this kind. */
        boolean isMeant(InletReading in);

        InletKind read(InletReading in);

        /** What every command but inflow works on. */
        ModelSource model(InletReading in);

        /** Completes the scenario that init writes; false if the case is not of this kind. */
        boolean fillIn(CaseScenario scenario);

        /** Reads back a joining of its own; empty if the name is not of one. */
        default Optional<Joining> joining(String name, DataInput in) throws IOException {
            return Optional.empty();
        }
    }
}
