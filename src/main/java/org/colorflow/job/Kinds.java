package org.colorflow.job;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Points;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.InletAudit;
import org.colorflow.kind.InletKind;
import org.colorflow.kind.duct.DuctReader;
import org.colorflow.kind.stream.StreamReader;
import org.colorflow.kind.wall.WallReader;
import org.colorflow.kind.wind.WindReader;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.scenario.ScenarioRules;
import org.colorflow.setup.inlet.CaseScenario;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.MeshShaping;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.OneField;
import org.jspecify.annotations.Nullable;

/** The one list of the kinds of inlet. The first that is meant is taken. */
public final class Kinds {
    private Kinds() {}

    private static List<InletKind.Reader> readers() {
        return List.of(new WindReader(), new StreamReader(), new DuctReader(), new WallReader(new MeshShaping()));
    }

    static InletKind.Reader of(InletReading in) {
        ScenarioFile source = in.source();
        List<GeometryKind> implied = Lists.flatMap(
                readers(), reader -> reader.checkKeys(source).stream().toList());
        ScenarioRules.checkAgainst(source, implied.isEmpty() ? source.flow().geometry() : implied.get(0));
        return Lists.first(readers(), reader -> reader.isMeant(in)).orElseThrow();
    }

    /** With {@code own}, those points stand in for the scenario's. */
    public static InflowPlan plan(ScenarioFile source, @Nullable Points own, Workers workers, Monitor monitor) {
        InflowPlan plan = unaudited(source, own, workers, monitor);
        new InletAudit(plan).ofTarget();
        return plan;
    }

    static InflowPlan unaudited(ScenarioFile source, @Nullable Points own, Workers workers, Monitor monitor) {
        return InflowPlan.read(new InletReading(source, own, workers, monitor), in -> of(in).read(in));
    }

    public static void fillIn(CaseScenario scenario) {
        for (InletKind.Reader reader : readers()) {
            if (reader.fillIn(scenario)) {
                return;
            }
        }
    }

    static Joining joining(String name, DataInput in) throws IOException {
        for (InletKind.Reader reader : readers()) {
            Optional<Joining> own = reader.joining(name, in);
            if (own.isPresent()) {
                return own.get();
            }
        }
        return OneField.valueOf(name);
    }
}
