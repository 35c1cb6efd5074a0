package org.colorflow.released;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.colorflow.FittedConstants;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.model.spectrum.Reweighting;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.Selection;
import org.colorflow.setup.inlet.ShapingRules;
import org.colorflow.shaping.Cutoff;
import org.colorflow.shaping.MeshModes;
import org.colorflow.shaping.Shaping;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.shaping.WanderRule;
import org.colorflow.statistics.FlowData;

/** The shaping of the series in checkpoints of version 2. */
final class SecondShaping implements ShapingRules {
    static final Map<String, Double> VALUES = FittedConstants.beside(SecondShaping.class, "inflow.properties");

    private static double value(Geometry geometry, String name) {
        return requireNonNull(VALUES.getOrDefault(geometry.id() + "." + name, VALUES.get(name)), name);
    }

    /** Constants that came later are never read, and are NaN. */
    @Override
    public ShapingConstants constants(Geometry geometry) {
        return FittedConstants.bind(
                ShapingConstants.class, name -> VALUES.containsKey(name) ? value(geometry, name) : Double.NaN);
    }

    @Override
    public boolean takesAsConstraints(ScenarioFile source) {
        return false;
    }

    @Override
    public Choice ofProfiles(ScenarioFile source, ProfileInputs inputs, ProfileInlet inlet) {
        ToDoubleFunction<String> c = name -> value(inlet.geometry(), name);
        ShapingConstants constants = constants(inlet.geometry());
        boolean tilt = source.inflow().tilt();
        double reTau = inlet.mean().reTau();
        MeshModes modes = MeshModes.of(constants.grid(), inlet, source.model().smallestWavelength(), source);
        double least =
                Math.max(c.applyAsDouble("mesh.least_carried"), c.applyAsDouble("mesh.least_carried_plus") * reTau);
        double periods = Math.ceil(modes.span() / modes.asked() - 1e-3);
        double own = c.applyAsDouble("mesh.carried") * periods * 2 * Math.PI / modes.span();
        double carried = !tilt ? Double.POSITIVE_INFINITY : Math.max(least, own);
        ModeGrid grid = modes.grid(Math.min(carried, modes.usualHighestKx(reTau)), modes.usualHighestKx(reTau));
        double outerKz = Math.min(c.applyAsDouble("prior.outer_kz"), c.applyAsDouble("prior.outer_kz_plus") * reTau);
        double cut = c.applyAsDouble("prior.cut");
        double outerCut = c.applyAsDouble("prior.outer_cut");
        double cutKx = c.applyAsDouble("prior.cut_kx");
        double fadedKx = c.applyAsDouble("prior.faded") * (2 * Math.PI / modes.smallestWavelength());
        double power = c.applyAsDouble("prior.weak_state_power");
        ToDoubleFunction<Wavenumber> outer =
                k -> outerCut * Cutoff.below(outerKz, 4, k.kz()) * Cutoff.below(cutKx, 2, k.kx());
        ToDoubleFunction<Wavenumber> divisor =
                k -> k.kz() == 0 ? 1 : 1 + cut * Cutoff.below(1, 2, k.kx()) + outer.applyAsDouble(k);
        Reweighting weights = new Reweighting(divisor, power, k -> Cutoff.below(fadedKx, 6, k.kx()), carried);
        Map<Wavenumber, Double> spreads = new WanderRule(constants.wander()).spreadsOf(grid, reTau);
        Shaping shaping = new Shaping(constants, inlet.mean(), spreads, tilt ? weights : null, Stencil.EXACT);
        return new Choice(Selection.downTo(modes.smallestWavelength(), grid), shaping);
    }

    @Override
    public Shaping ofMeasured(ScenarioFile source, FlowData data, ProfileInlet inlet) {
        ToDoubleFunction<String> c = name -> value(data.geometry(), "measured." + name);
        double reTau = data.mean().reTau();
        double gain = reTau < c.applyAsDouble("gain_below_re_tau") ? c.applyAsDouble("gain") : 0;
        double kx = c.applyAsDouble("gain_kx_plus") * reTau;
        double kz = c.applyAsDouble("gain_kz_plus") * reTau;
        Reweighting weights = new Reweighting(
                k -> k.kz() == 0 ? 1 : 1 + c.applyAsDouble("cut") * Cutoff.below(1, 2, k.kx()),
                c.applyAsDouble("weak_state_power"),
                k -> 1 + gain * (1 - Cutoff.below(kx, 2, k.kx())) * (1 - Cutoff.below(kz, 4, k.kz())),
                Double.POSITIVE_INFINITY);
        ShapingConstants constants = constants(data.geometry());
        boolean tilted = source.inflow().tilt() && data.isRealField();
        Map<Wavenumber, Double> spreads = new WanderRule(constants.wander()).spreadsOf(data);
        return new Shaping(constants, data.mean(), spreads, tilted ? weights : null, Stencil.EXACT);
    }
}
