package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colorflow.Text;
import org.colorflow.io.Digest;
import org.colorflow.linalg.Vectors;

/** The certificates of all of a job's completions, and the seconds spent on finding or loading them. */
public record Certificates(List<Certificate> all, double seconds) {
    private static final int ROWS_SHOWN = 12;

    private double worst(ToDoubleFunction<Certificate> figure) {
        return all.stream().mapToDouble(figure).max().orElse(0);
    }

    private long reused() {
        return all.stream().filter(Certificate::reused).count();
    }

    /** Identifies the completions, so that saved work is continued only on the same ones. */
    public String digest() {
        Digest digest = new Digest();
        all.forEach(one -> digest.add(one.digest()));
        return digest.hex().substring(0, 16);
    }

    public void summarize(ObjectNode summary) {
        ObjectNode node = summary.putObject("completion")
                .put(
                        "objective",
                        all.stream().mapToDouble(Certificate::objective).sum())
                .put("bound", all.stream().mapToDouble(Certificate::bound).sum())
                .put("gap", worst(Certificate::gap))
                .put("misfit", worst(Certificate::misfit))
                .put("seconds", seconds)
                .put("reused", reused() == all.size())
                .put("count", all.size());
        if (all.size() == 1) {
            Arrays.stream(all.get(0).spectrum()).forEach(node.putArray("z_eigenvalues")::add);
        }
        ArrayNode each = node.putArray("each");
        all.forEach(one -> each.addObject()
                .put("name", one.name())
                .put("states", one.states())
                .put("gap", one.gap())
                .put("misfit", one.misfit())
                .put("z_positive", one.significant(1))
                .put("z_negative", one.significant(-1))
                .put("reused", one.reused()));
    }

    public String line() {
        String gap = Double.isFinite(worst(Certificate::gap))
                ? "gap " + Text.percent(Math.max(0, worst(Certificate::gap)))
                : "given, with no certificate";
        String which = all.size() == 1
                ? "Completion " + (reused() == 1 ? "reused" : "solved") + ": objective "
                        + Text.number(all.get(0).objective(), 8) + ", "
                : all.size() + " completions, " + reused() + " of them reused; at worst ";
        return which + gap + ", misfit " + Text.percent(worst(Certificate::misfit)) + " of the peak ("
                + Text.seconds(seconds) + ").";
    }

    public Section section() {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of(
                "Completion", "States", "Objective", "Lower bound", "Gap", "Misfit", "Z: over 1% of its largest"));
        all.stream()
                .sorted(Comparator.comparingDouble(one -> all.size() > ROWS_SHOWN ? -one.misfit() : 0))
                .limit(ROWS_SHOWN)
                .forEach(one -> table.add(List.of(
                        one.name(),
                        Integer.toString(one.states()),
                        Text.number(one.objective(), 7),
                        Text.number(one.bound(), 7),
                        Text.percent(one.gap()),
                        Text.percent(one.misfit()),
                        one.significant(1) + " positive, " + one.significant(-1) + " negative")));
        List<String> paragraphs = List.of(
                line() + (all.size() > ROWS_SHOWN ? " The table lists those with the largest misfit." : "")
                        + " Z is the forcing's share of the covariance budget; its negative eigenvalues are what white noise cannot supply.");
        return new Section(
                "Completion",
                Section.Tone.PLAIN,
                paragraphs,
                table,
                List.of(signedSpectrum(
                                "Eigenvalues of Z for " + all.get(0).name(),
                                all.get(0).spectrum())
                        .wide()));
    }

    /** Eigenvalues by size on a logarithmic axis, coloured by sign. */
    public static Figure signedSpectrum(String title, double[] eigenvalues) {
        double floor = 1e-9 * Vectors.peak(eigenvalues);
        double[] bySize = Arrays.stream(eigenvalues)
                .filter(value -> Math.abs(value) > floor)
                .boxed()
                .sorted(Comparator.comparingDouble(value -> -Math.abs(value)))
                .mapToDouble(value -> value)
                .toArray();
        double[] rank = Vectors.of(bySize.length, k -> k + 1);
        return new Figure(title, "rank by size", "magnitude")
                .logY()
                .rangeX(0, bySize.length + 1)
                .curve("positive", Figure.Style.POINTS, 1, rank, bySize)
                .curve("negative", Figure.Style.POINTS, 2, rank, Vectors.scaled(bySize, -1));
    }
}
