package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.io.Content;
import org.colorflow.io.Digest;
import org.colorflow.io.Json;
import org.colorflow.io.MatFiles;
import org.colorflow.io.Npz;
import org.colorflow.io.NumericArray;
import org.colorflow.io.StagedFiles;
import org.colorflow.linalg.Backend;
import org.colorflow.report.Certificates;
import org.colorflow.report.Page;
import org.colorflow.report.Section;

/** A job's output as it accumulates: files, the summary, the page's sections and the terminal's lines. */
final class Results {
    private static final String[] OPTIONAL_FILES = {"model.npz", "model.mat", "spectra.csv"};

    private final Job job;
    private final String description;
    private final ObjectNode scenario;
    private final Map<String, Content> files = new LinkedHashMap<>();
    final ObjectNode summary = JsonNodeFactory.instance.objectNode();
    final List<Section> sections = new ArrayList<>();
    /** Short statements for the terminal and for the top of the page. */
    final List<String> remarks = new ArrayList<>();

    Results(Job job, Subject subject) {
        this.job = job;
        description = subject.description();
        scenario = job.source().resolved();
        subject.resolve((ObjectNode) scenario.get("model"));
    }

    void add(String name, Content content) {
        files.put(name, content);
    }

    void addModel(Map<String, NumericArray> arrays) {
        if (!arrays.isEmpty()) {
            add("model.npz", Npz.content(arrays));
            add("model.mat", MatFiles.content(arrays));
        }
    }

    static Map<String, NumericArray> arraysOf(StochasticSystem system) {
        Map<String, NumericArray> arrays = new LinkedHashMap<>();
        arrays.put("A", NumericArray.of(system.generator()));
        arrays.put("B", NumericArray.of(system.input()));
        arrays.put("Cf", NumericArray.of(system.feedbackGain()));
        arrays.put("X", NumericArray.of(system.covariance().matrix()));
        arrays.put("C", NumericArray.of(system.output()));
        return arrays;
    }

    /** Ends a job that has no verdict: adds the model and its scores, and writes under a plain heading. */
    Outcome writeWithModel(String heading, Subject.Completed completed) {
        addModel(completed.export());
        completed.score(this);
        return new Outcome(
                true,
                write(
                        new Section(heading, Section.Tone.PLAIN, remarks, List.of(), List.of()),
                        completed.certificates()));
    }

    /** Writes everything at once, with {@code lead} at the top of the page, and returns the lines for the terminal. */
    List<String> write(Section lead, Certificates certificates) {
        certificates.summarize(summary);
        ObjectNode timing = summary.putObject("timing");
        Stream.of("reading", "completion", "planning", "stepping", "checkpoint", "analysis")
                .forEach(phase -> timing.put(phase + "_seconds", job.metrics().seconds(phase)));
        summary.put("version", Installation.version())
                .put("backend", Backend.name())
                .put("threads", job.workers().threads());
        summary.set("scenario", scenario);
        ObjectNode inputs = summary.putObject("inputs");
        List<List<String>> provenance = new ArrayList<>(List.of(List.of("Input", "File", "SHA-256")));
        Provenance.inputs(job.source()).forEach((key, file) -> {
            String hash = Digest.of(file);
            inputs.putObject(key)
                    .put("file", file.toAbsolutePath().normalize().toString())
                    .put("sha256", hash);
            provenance.add(List.of(key, String.valueOf(file.getFileName()), hash));
        });
        List<Section> page = new ArrayList<>(List.of(lead));
        page.addAll(sections);
        page.add(certificates.section());
        page.add(Section.table(
                "Provenance",
                "Colorflow " + Installation.version() + " on Java "
                        + Runtime.version().feature() + " with " + Backend.name()
                        + ". The method is that of Zare, Jovanović and Georgiou, Colour of turbulence, J. Fluid Mech. 812 (2017).",
                provenance));
        try (StagedFiles staged = new StagedFiles(job.out())) {
            files.forEach(staged::add);
            staged.add(
                    "report.html",
                    new Page(
                            Objects.requireNonNullElse(
                                    job.scenario().title(), job.source().name()),
                            description,
                            page,
                            summary));
            staged.add("metrics.prom", Content.text(job.metrics().scrape()));
            staged.add("summary.json", Content.text(Json.pretty(summary)));
            staged.commit(summary.has("verified") ? OPTIONAL_FILES : new String[0]);
        }
        List<String> lines = new ArrayList<>(lead.lines());
        lines.add(certificates.line());
        lines.add("Report: " + job.out().resolve("report.html"));
        return lines;
    }
}
