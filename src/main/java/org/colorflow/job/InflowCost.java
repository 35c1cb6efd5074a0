package org.colorflow.job;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import org.colorflow.FittedConstants;
import org.colorflow.Monitor;
import org.colorflow.io.SeriesWriter;
import org.colorflow.model.ModelSize;
import org.colorflow.setup.ModelSettings;
import org.colorflow.setup.flow.FlowSource;
import org.colorflow.setup.inlet.InflowPlan;
import org.colorflow.setup.inlet.ModeSupply;
import org.colorflow.synthesis.Summation;

/**
 * The work of an inflow command, by kind. Its time is the sum of each amount times a rate, and tools/benchmarks/fit_rates.py fits those.
 */
public final class InflowCost {
    private static final Map<String, Double> RATES = FittedConstants.beside(InflowCost.class, "rates.properties");

    private final CostModel machine;
    private final Map<String, Double> amounts = new TreeMap<>();

    /** The time of completions that the rates do not cover. */
    private double given;

    public InflowCost(InflowPlan plan, SeriesWriter writer) {
        machine = new CostModel(plan.workers());
        double points = plan.inlet().points().count();
        double drawn = plan.drawn();
        int sideBySide = plan.setup().stretch();
        amounts.put("start.command", 1.0);
        add("start.point", points, 1);

        add("planes.byte", drawn * writer.bytesPerField(), 1);
        plan.parts().forEach(this::addModeSet);
        if (plan.duct() != null) {
            add("start.duct", 1, Integer.MAX_VALUE);
            add("start.duct_point", points, Integer.MAX_VALUE);
            add("planes.duct_node", drawn * plan.duct().layout().nodes(), sideBySide);
        }
        add(plan.duct() == null ? "planes.point" : "planes.duct_point", drawn * points, sideBySide);
        add("planes.writing", drawn * points * writer.secondsPerPoint(), writer.needsOrder() ? 1 : sideBySide);
        for (InflowPlan part : plan.stepped()) {
            ModelSize size = part.flow().size();
            double steps = size.blocks() * Math.pow(part.steppedStates() / 16.0, 1.5);
            add("start.step", steps, size.completions());
            add(
                    plan.summation() == Summation.SINGLE ? "planes.single_step" : "planes.step",
                    drawn * steps,
                    size.completions());
            add(
                    "planes.section",
                    drawn
                            * steps
                            * size.coefficients()
                            * plan.inlet().positions().crossSections(),
                    size.completions());
        }
    }

    private void add(String kind, double amount, int tasks) {
        amounts.merge(kind, machine.spread(amount, tasks), Double::sum);
    }

    /** Completing one flow's modes and shaping them, unless the cache has that done. */
    private void addModeSet(InflowPlan part) {
        FlowSource flow = part.flow();
        ModelSize size = flow.size();
        if (new ModeSupply(part, Monitor.SILENT).isPrepared()) {
            return;
        }
        if (!(flow.settings() instanceof ModelSettings.OfSpectrum)) {
            given += machine.completions(size, flow.missing(), flow.settings());
            add(
                    part.steppedStates() < size.states() ? "start.tilt" : "start.listed",
                    size.blocks() * Math.pow(size.states() / 40.0, 1.5),
                    size.completions());
            return;
        }

        if (flow.missing() > 0) {
            double heights = Math.min(size.outputs() / 3.0, size.observations() / 4.0);
            add("start.survey", 1, size.completions());
            add("start.priors", CostModel.priors(size, size.completions()), size.completions());
            add(
                    flow.wind().isPresent() ? "start.bands" : "start.matching",
                    size.blocks() * size.states() / 16.0 * Math.pow(heights / 32, 2),
                    size.completions());
        }
    }

    /** By the names of their rates, and already shared among the threads. */
    public Map<String, Double> amounts() {
        return amounts;
    }

    /** The whole command, but for reading the scenario. */
    double seconds() {
        return given
                + amounts.entrySet().stream()
                        .mapToDouble(work -> work.getValue() * requireNonNull(RATES.get(work.getKey())))
                        .sum();
    }
}
