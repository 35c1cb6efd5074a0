package org.colorflow.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.Content;
import org.colorflow.io.Json;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.array.ProbeRecord;
import org.colorflow.io.foam.FoamProbes;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.InletKind;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Provenance;

/** The correct command: from probes in an empty domain, writes the scenario whose wind arrives there as it is wanted. */
public final class CorrectJob {
    private static final String TABLE = "correction.csv";
    private static final String SCENARIO = "scenario.yaml";

    private CorrectJob() {}

    public static JobEnd run(Job job, Path probes) {
        ScenarioFile source = job.source();
        InflowPlan plan = Kinds.plan(source, null, job.workers(), job.monitor());
        ProbeRecord record =
                Files.exists(probes.resolve("velocity.npy")) ? ProbeRecord.ofArrays(probes) : FoamProbes.read(probes);
        InletKind.Correction correction = plan.kind()
                .correctedBy(record, plan)
                .orElseThrow(
                        () -> source.problem(
                                "flow.geometry",
                                "only an atmosphere is corrected, since other flows keep their turbulence up; move the inlet upstream instead"));
        Path scenario = job.out().resolve(SCENARIO);
        for (Path own : List.of(scenario, job.out().resolve(TABLE))) {
            if (Lists.any(Provenance.inputs(source).values(), input -> StagedFiles.isSame(input, own))) {
                throw new BadInputException(
                        own + " is an input of this correction, and would be replaced; choose another --out");
            }
        }
        ObjectNode keys = source.given(job.out());
        keys.withObjectProperty("flow").put("correction", TABLE);
        try (StagedFiles files = new StagedFiles(job.out())) {
            files.add(TABLE, correction.table());
            files.add(
                    SCENARIO,
                    Content.text("# The corrected scenario. Relative paths start at this file.\n" + yaml(keys, "")));
            files.commit();
        }
        return new JobEnd(
                true,
                Lists.concat(
                        correction.lines(),
                        List.of("Wrote the corrected scenario. Next: colorflow inflow " + scenario)));
    }

    private static String yaml(JsonNode section, String indent) {
        return Text.join("", section.properties(), entry -> {
            JsonNode value = entry.getValue();
            String text = value.isObject() && !value.isEmpty()
                    ? "\n" + yaml(value, indent + "  ")
                    : " " + Json.compact(value) + "\n";
            return indent + entry.getKey() + ":" + text;
        });
    }
}
