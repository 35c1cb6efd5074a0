package org.colorflow.kind.stream;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Text;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamTurbulence;
import org.colorflow.io.table.SpectrumTable;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.inlet.InletReading;

/**
 * A free stream's turbulence at its inlet, in the user's units.
 *
 * @param table the measured spectrum; empty for von Kármán's
 */
record StreamInputs(Decay decay, Optional<SpectrumTable> table, List<String> remarks) {
    private static final int STEPS = 2000;

    /** {@code speed} is the stream's whole. */
    static StreamInputs read(InletReading in, double speed) {
        ScenarioFile source = in.source();
        FlowSettings flow = source.flow();
        if (flow.spectrum() != null) {
            return ofTable(source, SpectrumTable.read(flow.spectrum()), speed);
        }
        FoamCase foam = in.scales().foam();
        FoamTurbulence ofCase = foam == null
                ? new FoamTurbulence(Double.NaN, Double.NaN)
                : FoamTurbulence.of(foam, source.inflow().points().patchName(), speed);
        double intensity = requireNonNullElse(flow.intensity(), intensityOf(ofCase, speed));
        double length = requireNonNullElse(flow.lengthScale(), lengthOf(ofCase));
        source.require(
                intensity > 0,
                "flow.intensity",
                "it is missing" + (foam == null ? "" : ", and the case has no k")
                        + "; add one such as 0.05, or give flow.spectrum");
        source.require(
                intensity <= Decay.GREATEST,
                "flow.intensity",
                "it is " + Text.number(intensity) + ", and " + Text.number(Decay.GREATEST)
                        + " is the most; give it as a share, such as 0.05 for 5%");
        source.require(
                length > 0,
                "flow.length_scale",
                "it is missing" + (foam == null ? "" : ", and the case has no epsilon or omega")
                        + "; add the longitudinal integral length, which behind a grid is about half its mesh");
        in.scales().inForce().put("flow.intensity", Double.toString(intensity));
        in.scales().inForce().put("flow.length_scale", Double.toString(length));
        List<String> remarks = new ArrayList<>(
                List.of("The spectrum is von Kármán's, with the whole intensity in waves that the cells carry."));
        if (flow.intensity() == null) {
            remarks.add("The intensity is that of the case's k.");
        }
        if (flow.lengthScale() == null) {
            remarks.add("The length is " + Decay.DISSIPATION
                    + " k^1.5/epsilon of the case's own, so that the turbulence decays as its RANS model has it.");
        }
        double distance = requireNonNullElse(flow.intensityAt(), 0.0);
        Decay decay = Decay.arriving(intensity, length, distance)
                .orElseThrow(
                        () -> source.problem(
                                "flow.intensity_at",
                                "no inlet leaves that intensity so far downstream; move the inlet nearer, or raise flow.length_scale"));
        if (distance > 0) {
            remarks.add("For an intensity of " + Text.percent(intensity) + " at a distance of " + Text.number(distance)
                    + ", the inlet's is " + Text.number(100 * decay.intensity(), 3) + "%.");
        }
        return new StreamInputs(decay, Optional.empty(), remarks);
    }

    static double intensityOf(FoamTurbulence turbulence, double speed) {
        return Math.sqrt(turbulence.energy() / 1.5) / speed;
    }

    static double lengthOf(FoamTurbulence turbulence) {
        return Decay.DISSIPATION * Math.pow(turbulence.energy(), 1.5) / turbulence.dissipation();
    }

    private static StreamInputs ofTable(ScenarioFile source, SpectrumTable table, double speed) {
        DoubleUnaryOperator spectrum = curve(table);
        double[] k = Vectors.map(
                Vectors.spaced(Math.log(table.k()[0] / 100), Math.log(100 * Vectors.max(table.k())), STEPS), Math::exp);
        double[] energies = Vectors.map(k, at -> spectrum.applyAsDouble(at) * at * Math.log(k[1] / k[0]));
        double energy = Vectors.sum(energies);
        double length = 0.75 * Math.PI * Vectors.dot(energies, Vectors.map(k, at -> 1 / at)) / energy;
        double intensity = Math.sqrt(energy / 1.5) / speed;
        source.require(
                intensity <= Decay.GREATEST,
                "flow.spectrum",
                "it makes an intensity of " + Text.number(100 * intensity, 3)
                        + "%; check its units, and name them as in 'k (1/cm), E (cm3/s2)'");
        String remark =
                "Below its first row it rises as k^4, and above its last it falls as its last rows do. It is delivered up to the mesh's limit.";
        return new StreamInputs(new Decay(intensity, length), Optional.of(table), List.of(table.account(), remark));
    }

    /** Linear in the logarithms, and beyond the table no flatter than the inertial range. */
    static DoubleUnaryOperator curve(SpectrumTable table) {
        double[] k = Vectors.map(table.k(), StrictMath::log);
        double[] energy = Vectors.map(table.energy(), StrictMath::log);
        int last = k.length - 1;
        double tail = Math.min(-5.0 / 3, (energy[last] - energy[last - 1]) / (k[last] - k[last - 1]));
        return wavenumber -> {
            double at = StrictMath.log(wavenumber);
            return StrictMath.exp(
                    Vectors.interpolate(k, energy, at) + 4 * Math.min(0, at - k[0]) + tail * Math.max(0, at - k[last]));
        };
    }
}
