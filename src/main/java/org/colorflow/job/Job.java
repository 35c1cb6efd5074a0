package org.colorflow.job;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.colorflow.linalg.Workers;
import org.colorflow.report.JobFacts;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.Provenance;
import org.colorflow.setup.SystemSource;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.store.Shard;

/** What every command starts from. Only the commands see it; they pass on what each step needs. */
public record Job(
        ScenarioFile source,
        Path out,
        Workers workers,
        Metrics monitor,
        boolean resume,
        Optional<Shard> shard,
        OutputStream standardOutput) {
    private static final List<String> PHASES =
            List.of("reading", "completion", "planning", "stepping", "checkpoint", "analysis");

    Scenario scenario() {
        return source.scenario();
    }

    public ModelSource readModel() {
        source.refuseSnapshots();
        Scenario.OwnSystem system = source.scenario().system();
        InletReading in = new InletReading(source, null, workers, monitor);
        Supplier<ModelSource> reading = () -> system != null
                ? new SystemSource(source, system.file(), workers, monitor)
                : Kinds.of(in).model(in);
        return monitor.phase("reading", reading);
    }

    /** The facts as they stand now. */
    JobFacts facts(ModelSource model) {
        return facts(model.description(), model.settings().resolve(model.source()));
    }

    JobFacts facts(String description, ObjectNode resolved) {
        Map<String, Double> seconds = new LinkedHashMap<>();
        PHASES.forEach(phase -> seconds.put(phase, monitor.seconds(phase)));
        String title = requireNonNullElse(scenario().title(), source.name());
        Map<String, Path> inputs = Provenance.inputs(source);
        List<String> warnings = monitor.warnings();
        String version = Installation.version();
        String metrics = monitor.scrape();
        return new JobFacts(
                title, description, resolved, inputs, seconds, metrics, version, workers.threads(), warnings, monitor);
    }
}
