package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.colorflow.Text;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.Verdict;
import org.colorflow.report.page.Section;

/** The verdict in words, for the page and the terminal. */
final class VerdictSection {
    private VerdictSection() {}

    /** {@code remarks} follow the energy: how long the run should be, what was left out, and so on. */
    public static Section of(Verdict verdict, Comparison energy, double target, List<String> remarks) {
        List<String> paragraphs = new ArrayList<>();
        double error = energy.simulated().standardError()[0];
        String bar =
                Double.isNaN(error) ? ", with no error bar" : " +/- " + Text.number(error, 2) + " (one standard error)";
        paragraphs.add("Energy " + Text.number(energy.simulated().mean()[0])
                + bar
                + "; model " + Text.number(energy.model()[0])
                + (Double.isNaN(target) ? "" : "; data " + Text.number(target)) + ".");
        paragraphs.addAll(remarks);
        boolean tooShort =
                verdict.outcome() == Verdict.Outcome.TOO_SHORT || !(verdict.errorBar() <= Verdict.ERROR_BAR_LIMIT);
        String chance = "chance, at a false-alarm rate of " + Text.percent(Verdict.FALSE_ALARM_RATE);
        String beyond = tooShort ? "cannot tell" : "fails: beyond chance; try another seed, and report it if it stays";
        String remedy = "fails: lower model.tolerance, or raise a flow's model.resolution";
        List<List<String>> table = List.of(
                List.of("Error", "Share of the peak", "Allowed", "Result"),
                row("Sampling", verdict.sampling(), chance, beyond),
                row("Time step", verdict.step(), Text.percent(Verdict.STEP_LIMIT), "fails: use dt: auto"),
                row("Misfit to the data", verdict.misfit(), Text.percent(Verdict.MISFIT_LIMIT), remedy));
        return switch (verdict.outcome()) {
            case VERIFIED ->
                new Section(
                        "Verified: the ensemble reproduces the data", Section.Tone.GOOD, paragraphs, table, List.of());
            case TOO_SHORT ->
                new Section(
                        "Not verified: the run is too short to tell",
                        Section.Tone.UNSURE,
                        paragraphs,
                        table,
                        List.of());
            case FAILED ->
                new Section(
                        "Not verified: the ensemble misses the data", Section.Tone.BAD, paragraphs, table, List.of());
        };
    }

    private static List<String> row(String name, Verdict.Finding finding, String allowed, String otherwise) {
        String size = Text.percent(finding.size()) + " in " + finding.where();
        return List.of(name, size, allowed, finding.passed() ? "passes" : otherwise);
    }

    public static void summarize(Verdict verdict, ObjectNode summary) {
        summary.put("verified", verdict.verified());
        ObjectNode node = summary.putObject("verdict");
        node.put("outcome", verdict.outcome().name().toLowerCase(Locale.ROOT));
        node.put("false_alarm_rate", Verdict.FALSE_ALARM_RATE).put("error_bar", verdict.errorBar());
        finding(node, "sampling", verdict.sampling()).put("score", verdict.score());
        finding(node, "time_step", verdict.step()).put("limit", Verdict.STEP_LIMIT);
        finding(node, "misfit", verdict.misfit()).put("limit", Verdict.MISFIT_LIMIT);
    }

    private static ObjectNode finding(ObjectNode parent, String name, Verdict.Finding finding) {
        ObjectNode node = parent.putObject(name).put("size", finding.size());
        return node.put("where", finding.where()).put("passed", finding.passed());
    }
}
