package org.colorflow.report;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.io.Content;
import org.colorflow.io.FileHash;
import org.colorflow.io.Json;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.array.MatFiles;
import org.colorflow.io.array.Npz;
import org.colorflow.io.array.NumericArray;
import org.colorflow.linalg.Backend;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.report.page.Page;
import org.colorflow.report.page.Section;
import org.jspecify.annotations.Nullable;

/** A job's output as it accumulates: files, the summary, the page's sections and the terminal's lines. */
public final class Results {

    private final Map<String, Content> files = new LinkedHashMap<>();

    public final ObjectNode summary = JsonNodeFactory.instance.objectNode();
    public final List<Section> sections = new ArrayList<>();
    /** Short statements for the terminal and for the top of the page. */
    public final List<String> remarks = new ArrayList<>();

    public void add(String name, Content content) {
        files.put(name, content);
    }

    /** The matrices of a system or of a single mode. */
    void addModel(CompletedModel completed) {
        if (completed instanceof CompletedFlow flow && flow.modes().size() > 1) {
            return;
        }
        StochasticSystem system = completed.joined();
        Map<String, NumericArray> arrays = new LinkedHashMap<>();
        arrays.put("A", NumericArray.of(system.generator()));
        arrays.put("B", NumericArray.of(system.input()));
        arrays.put("Cf", NumericArray.of(system.feedbackGain()));
        arrays.put("X", NumericArray.of(system.covariance().matrix()));
        arrays.put("C", NumericArray.of(system.output()));
        if (completed instanceof CompletedFlow flow) {
            arrays.put("y", NumericArray.of(flow.sectionY()));
        }
        add("model.npz", Npz.content(arrays));
        add("model.mat", MatFiles.content(arrays));
    }

    /** The remarks under a plain heading. */
    Section plainLead(String heading, List<List<String>> table) {
        return new Section(heading, Section.Tone.PLAIN, remarks, table, List.of());
    }

    /** Writes everything at once, with {@code lead} at the top of the page, and returns the lines for the terminal. */
    List<String> write(Path out, JobFacts job, Section lead, @Nullable Certificates certificates) {
        Optional<CompletionSection> completion =
                Optional.ofNullable(certificates).map(CompletionSection::new);
        completion.ifPresent(section -> section.summarize(summary));
        ObjectNode timing = summary.putObject("timing");
        job.seconds().forEach((phase, seconds) -> timing.put(phase + "_seconds", seconds));
        summary.put("version", job.version()).put("backend", Backend.name()).put("threads", job.threads());
        job.warnings().forEach(summary.putArray("warnings")::add);
        summary.set("scenario", job.scenario());
        ObjectNode inputs = summary.putObject("inputs");
        List<List<String>> provenance = new ArrayList<>(List.of(List.of("Input", "File", "SHA-256")));
        job.inputs().forEach((key, file) -> {
            String hash = FileHash.of(file);
            String path = file.toAbsolutePath().normalize().toString();
            inputs.putObject(key).put("file", path).put("sha256", hash);
            provenance.add(List.of(key, String.valueOf(file.getFileName()), hash));
        });
        List<Section> page = new ArrayList<>(List.of(lead));
        if (!job.warnings().isEmpty()) {
            page.add(new Section("Warnings", Section.Tone.UNSURE, job.warnings(), List.of(), List.of()));
        }
        page.addAll(sections);
        completion.map(CompletionSection::section).ifPresent(page::add);
        String paragraph = "Colorflow " + job.version() + " on Java "
                + Runtime.version().feature() + " with " + Backend.name()
                + ". The method is that of Zare, Jovanović and Georgiou, Colour of turbulence, J. Fluid Mech. 812 (2017).";
        page.add(Section.table("Provenance", paragraph, provenance));
        job.inputs().forEach((key, input) -> {
            Lists.first(files.keySet(), name -> StagedFiles.isSame(input, out.resolve(name)))
                    .ifPresent(name -> {
                        throw new BadInputException("the result " + name + " would replace " + input + ", which is "
                                + key + "; give another --out");
                    });
        });
        try (StagedFiles staged = new StagedFiles(out)) {
            files.forEach(staged::add);
            staged.add("report.html", new Page(job.title(), job.description(), page, summary));
            staged.add("metrics.prom", Content.text(job.meters()));
            staged.add("summary.json", Content.text(Json.pretty(summary)));
            EarlierResults.beforeReport(
                    out, files.keySet(), summary.has("inflow"), job.inputs().values(), job.monitor());
            staged.commit();
        }
        List<String> lines = new ArrayList<>(lead.lines());
        completion.map(CompletionSection::line).ifPresent(lines::add);
        lines.add("Report: " + out.resolve("report.html"));
        return lines;
    }
}
