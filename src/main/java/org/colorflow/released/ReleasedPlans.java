package org.colorflow.released;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.inlet.Terms;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.table.Dialect;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.wall.WallReader;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.setup.inlet.InletReading;

/** Reads a scenario as the releases before ducts and winds did. They knew only flows along a wall. */
public final class ReleasedPlans {
    private ReleasedPlans() {}

    public static InflowPlan read(ScenarioFile source, Workers workers, Monitor monitor) {
        InletReading in = new InletReading(withTheirSpeed(source), null, workers, monitor);
        return InflowPlan.read(in, new WallReader(new SecondShaping())::read);
    }
    /** Those releases took the first uniform speed that a case had, whatever its condition, and none beside measured statistics. */
    private static ScenarioFile withTheirSpeed(ScenarioFile source) {
        InflowSettings settings = source.inflow();
        FlowSettings flow = source.scenario().flow();
        UserScales scales = new UserScales(source, Monitor.SILENT);
        FoamCase foam = scales.foam();
        if (flow == null || foam == null || settings.speed() != null || settings.frictionVelocity() != null) {
            return source;
        }
        if (flow.statistics() != null) {
            return source.withDefaults(Map.of("inflow.friction_velocity", "1"));
        }
        String patch = settings.points().patchName();
        DoubleStream ofRate = DoubleStream.of(
                Dialect.parse(foam.velocityEntry(patch, "volumetricFlowRate").replace("constant ", ""))
                        / requireNonNull(scales.shape()).patch().area());
        DoubleStream stated = Stream.of("uniformValue", "freestreamValue", "value", "")
                .mapToDouble(key -> magnitude(foam.velocityEntry(patch, key)));
        String speedKey = Terms.of(scales.geometry()).speedKey();
        return DoubleStream.concat(ofRate, stated)
                .filter(speed -> speed > 0)
                .mapToObj(speed -> source.withDefaults(Map.of(speedKey, Double.toString(speed))))
                .findFirst()
                .orElse(source);
    }

    private static double magnitude(String text) {
        Matcher vector = Pattern.compile("(?:uniform |constant )?\\( (\\S+) (\\S+) (\\S+) \\)")
                .matcher(text);
        return vector.matches()
                ? Math.sqrt(Vectors.sum(Vectors.of(3, c -> Math.pow(Dialect.parse(vector.group(c + 1)), 2))))
                : Double.NaN;
    }

    /** Before the recipe, a mean ran along the inlet's normal and a wind's heights counted from its lowest point, whatever a case or a table said. */
    public static ScenarioFile straight(ScenarioFile source) {
        return source.scenario().flow() == null
                ? source
                : source.withDefaults(
                        Map.of("flow.direction", "0", "flow.displacement", "0", "inflow.follow_ground", "false"));
    }
}
