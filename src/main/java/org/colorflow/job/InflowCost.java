package org.colorflow.job;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import org.colorflow.FittedConstants;
import org.colorflow.io.SeriesWriter;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.InletKind;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.ModelSize;
import org.colorflow.setup.SolverSettings;
import org.colorflow.setup.flow.FlowSource;
import org.colorflow.synthesis.Placement;

/**
 * The work of an inflow command, by kind. Its time is the sum of each amount times a rate, and tools/benchmarks/fit_rates.py fits those.
 */
public final class InflowCost {
    private static final Map<String, Double> RATES = FittedConstants.beside(InflowCost.class, "rates.properties");

    /** Preparing a point, or a mode's path, takes about as long as so many planes. */
    private static final double PLANES_IN_START = 400;

    private final CostModel machine;
    private final Map<String, Double> amounts = new TreeMap<>();

    /** The time of completions that the rates do not cover. */
    private double given;

    public InflowCost(InflowPlan plan, SeriesWriter writer) {
        machine = new CostModel(plan.in().workers());
        double drawn = plan.drawn();
        InletKind.Work work = plan.kind().work();
        int sideBySide = Placement.batchOf(plan.inlet().points());
        add("joined", (drawn + PLANES_IN_START) * work.joined(), sideBySide);
        add("byte", drawn * writer.bytesPerField(), 1);
        plan.kind().models().stream().filter(model -> !model.isPrepared()).forEach(this::addModes);
        for (FieldModel field : work.stepped()) {
            ModelSize size = field.flow().size();
            double steps = (drawn + PLANES_IN_START) * size.blocks() * Math.pow(field.steppedStates() / 16.0, 1.5);
            add("step", steps, size.completions());
            int sections = plan.inlet().positions().crossSections();
            add("section", steps * size.coefficients() * sections, size.completions());
        }
    }

    private void add(String kind, double amount, int tasks) {
        amounts.merge(kind, machine.spread(amount, tasks), Double::sum);
    }

    /** Completing one flow's modes and shaping them. */
    private void addModes(FieldModel model) {
        FlowSource flow = model.flow();
        ModelSize size = flow.size();
        boolean joint = flow.settings() instanceof SolverSettings.OfSpectrum;
        given += joint ? 0 : machine.completions(size, flow.missing(), flow.settings());
        add("shaping", size.blocks() * Math.pow(size.states() / 40.0, 1.5), size.completions());
        add("prior", joint && flow.missing() > 0 ? CostModel.priors(size, size.completions()) : 0, size.completions());
    }

    /** By the names of their rates, and already shared among the threads. */
    public Map<String, Double> amounts() {
        return amounts;
    }

    /** The whole command, but for reading the scenario. */
    double seconds() {
        return given
                + Vectors.sum(amounts.entrySet(), work -> work.getValue() * requireNonNull(RATES.get(work.getKey())));
    }
}
