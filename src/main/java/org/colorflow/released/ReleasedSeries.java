package org.colorflow.released;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.flow.Expansion;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.inlet.Terms;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeModel;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.FlowSource;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.setup.inlet.InflowPlan;
import org.colorflow.setup.inlet.InflowReader;
import org.colorflow.setup.inlet.ModeSupply;
import org.colorflow.setup.inlet.StartedSeries;
import org.colorflow.store.Fingerprint;
import org.colorflow.store.InflowCheckpoint;
import org.colorflow.synthesis.Fields;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.ModeProcess;
import org.colorflow.synthesis.path.DoubleWave;
import org.colorflow.synthesis.path.Wave;

/** The one adapter for inflow checkpoints of versions 1 and 2, which hold no mode set and so must be shaped again as they were. */
public record ReleasedSeries(InflowCheckpoint saved, Monitor monitor) {
    public InflowPlan plan(ScenarioFile source, Workers workers) {
        return new InflowReader(withTheirSpeed(source), new SecondShaping(), workers, monitor).read(null);
    }

    public StartedSeries start(InflowPlan plan, String remedy) {
        StartedSeries started =
                saved.version() == 1 ? rough(plan) : StartedSeries.of(plan, new ModeSupply(plan, monitor).get(), false);
        saved.requireFrom(
                new Fingerprint(
                        Map.of("the completions' digest", started.certificates().digest())),
                remedy);
        return new StartedSeries(started.series(), started.data(), started.certificates(), null);
    }

    /** Those releases took the first uniform speed that a case had, whatever its condition, and none beside measured statistics. */
    private static ScenarioFile withTheirSpeed(ScenarioFile source) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Scenario.Flow flow = source.scenario().flow();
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
        return DoubleStream.concat(
                        ofRate,
                        Stream.of("uniformValue", "freestreamValue", "value", "")
                                .mapToDouble(key -> magnitude(foam.velocityEntry(patch, key))))
                .filter(speed -> speed > 0)
                .mapToObj(speed ->
                        source.withDefaults(Map.of(Terms.of(scales.geometry()).speedKey(), Double.toString(speed))))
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

    /** The model's own process, with the flux corrected on any points. */
    private static StartedSeries rough(InflowPlan plan) {
        InflowSetup setup = plan.setup();
        long seed = plan.settings().seed();
        FlowSource.Kept<RoughMode> kept = plan.flow()
                .complete(model -> new RoughMode(
                        process(model, setup.interval(), seed),
                        model.blocks().get(0).expansion()));
        List<RoughMode> modes = kept.modes().values();
        Fields field = FluctuatingField.of(
                HeightFunctions.widest(modes.stream().map(RoughMode::expansion)),
                modes.stream().map(RoughMode::process).toList(),
                plan.inlet().positions(),
                plan.workers());
        return new StartedSeries(
                new InflowSeries(
                        new InflowSetup(
                                plan.inlet(), setup.interval(), setup.includeMean(), setup.constantFlux(), true, null),
                        field,
                        plan.workers()),
                kept.data(),
                kept.modes().certificates(),
                null);
    }

    private record RoughMode(ModeProcess process, Expansion expansion) {}

    private static ModeProcess process(ModeModel model, double interval, long seed) {
        return new ModeProcess(
                model.k(),
                1,
                IntStream.range(0, model.blocks().size())
                        .<Wave>mapToObj(b -> {
                            PolynomialBasis basis =
                                    (PolynomialBasis) model.blocks().get(b);
                            Matrix toState = basis.toCoefficients().solve(Matrix.identity(basis.size()));
                            RoughPath path = new RoughPath(
                                    model.systems().get(b),
                                    basis.toCoefficients(),
                                    toState,
                                    interval,
                                    ModeProcess.noises(model.k(), b, seed));
                            return new DoubleWave(
                                    model.k(), path, basis.expansion().maps(), toState, 0);
                        })
                        .toList());
    }
}
