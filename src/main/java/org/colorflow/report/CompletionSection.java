package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Certificate;
import org.colorflow.model.Certificates;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;

/** What the completions certify, for the summary, the terminal and the page. */
record CompletionSection(Certificates certificates) {
    private static final int ROWS_SHOWN = 12;

    void summarize(ObjectNode summary) {
        List<Certificate> all = certificates.all();
        ObjectNode node = summary.putObject("completion").put("objective", Vectors.sum(all, Certificate::objective));
        node.put("bound", Vectors.sum(all, Certificate::bound)).put("gap", certificates.worst(Certificate::gap));
        node.put("misfit", certificates.worst(Certificate::misfit)).put("seconds", certificates.seconds());
        node.put("reused", certificates.reused() == all.size()).put("count", all.size());
        if (certificates.all().size() == 1 && hasForcing()) {
            Arrays.stream(certificates.all().get(0).spectrum()).forEach(node.putArray("z_eigenvalues")::add);
        }
        ArrayNode each = node.putArray("each");
        for (Certificate one : certificates.all()) {
            ObjectNode own = each.addObject().put("name", one.name()).put("states", one.states());
            own.put("gap", one.gap()).put("misfit", one.misfit());
            own.put("z_positive", one.significant(1)).put("z_negative", one.significant(-1));
            own.put("reused", one.reused());
        }
    }

    /** Modes that were completed together have no one Z. */
    private boolean hasForcing() {
        return certificates.all().get(0).spectrum().length > 0;
    }

    String line() {
        String gap = Double.isFinite(certificates.worst(Certificate::gap))
                ? "gap " + Text.percent(Math.max(0, certificates.worst(Certificate::gap)))
                : "given, with no certificate";
        String which = certificates.all().size() == 1
                ? "Completion " + (certificates.reused() == 1 ? "reused" : "solved") + ": objective "
                        + Text.number(certificates.all().get(0).objective(), 8) + ", "
                : certificates.all().size() + " completions, " + certificates.reused() + " of them reused; at worst ";
        return which + gap + ", misfit " + Text.percent(certificates.worst(Certificate::misfit)) + " of the peak ("
                + Text.seconds(certificates.seconds()) + ").";
    }

    Section section() {
        if (!hasForcing()) {
            String method =
                    " All modes were completed together, as near to their prior in relative entropy as the profiles allow.";
            return Section.of("Completion", line() + method, List.of());
        }
        List<List<String>> table = new ArrayList<>();
        table.add(List.of(
                "Completion", "States", "Objective", "Lower bound", "Gap", "Misfit", "Z: over 1% of its largest"));
        certificates.all().stream()
                .sorted(Comparator.comparingDouble(one -> certificates.all().size() > ROWS_SHOWN ? -one.misfit() : 0))
                .limit(ROWS_SHOWN)
                .forEach(one -> table.add(List.of(
                        one.name(),
                        Integer.toString(one.states()),
                        Text.number(one.objective(), 7),
                        Text.number(one.bound(), 7),
                        Text.percent(one.gap()),
                        Text.percent(one.misfit()),
                        one.significant(1) + " positive, " + one.significant(-1) + " negative")));
        String listed = certificates.all().size() > ROWS_SHOWN ? " The table lists those with the largest misfit." : "";
        List<String> paragraphs = List.of(
                line()
                        + listed
                        + " Z is the forcing's share of the covariance budget; its negative eigenvalues are what white noise cannot supply.");
        Certificate first = certificates.all().get(0);
        Figure figure = signedSpectrum("Eigenvalues of Z for " + first.name(), first.spectrum())
                .wide();
        return new Section("Completion", Section.Tone.PLAIN, paragraphs, table, List.of(figure));
    }

    /** Eigenvalues by size on a logarithmic axis, coloured by sign. */
    static Figure signedSpectrum(String title, double[] eigenvalues) {
        double floor = 1e-9 * Vectors.peak(eigenvalues);
        int[] kept = Vectors.indices(eigenvalues.length, n -> Math.abs(eigenvalues[n]) > floor);
        double[] bySize = Vectors.select(eigenvalues, Vectors.ordered(kept, n -> -Math.abs(eigenvalues[n])));
        double[] rank = Vectors.of(bySize.length, k -> k + 1);
        Figure figure = new Figure(title, "rank by size", "magnitude").logY().rangeX(0, bySize.length + 1);
        return figure.points("positive", 1, rank, bySize).points("negative", 2, rank, Vectors.scaled(bySize, -1));
    }
}
