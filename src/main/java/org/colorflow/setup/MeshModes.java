package org.colorflow.setup;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Wavenumber;
import org.colorflow.model.ModeGrid;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.Tilt;

/** The modes that an inlet can carry. */
final class MeshModes {
    /** Fewer points across the span than this are probes, and say nothing of a mesh. */
    private static final int FEWEST_ACROSS = 6;

    /** Probes get as many kz as a mesh with twice this many points across. */
    private static final int COLUMNS_FOR_PROBES = 96;

    private static final int MAX_COLUMNS = 2048;

    /** However coarse the points, the large eddies keep their own kx, since an edge in their spectrum would echo. */
    private static final double LEAST_CARRIED = 18;

    /** In viscous units. So do the wall layer's, whose stresses longer waves could not take over. */
    private static final double LEAST_CARRIED_PLUS = 0.05;

    /** In viscous units, midway between a mesh on which a measured spectrum's tilt helps and one on which it harms. */
    private static final double COARSE_SPACING = 15;

    private MeshModes() {}

    private static boolean isMesh(double spacing, double span) {
        return spacing <= span / FEWEST_ACROSS * 1.001;
    }

    /** A measured spectrum gives the same field on any points, so it is the user who must choose. */
    static void adviseOnMeasuredTilt(InflowSetup setup, Monitor monitor) {
        double spacingPlus = setup.meshSpacing() * setup.mean().reTau();
        if (isMesh(setup.meshSpacing(), setup.span()) && spacingPlus > COARSE_SPACING) {
            monitor.note(
                    "the points are " + Text.number(spacingPlus, 3)
                            + " viscous units apart; so coarse a mesh loses the short waves that the tilt strengthens, and recovers sooner with inflow.tilt set to false");
        }
    }

    /** For a flow without spectra. */
    static ProfileFlow.Selection of(ScenarioFile source, InflowSetup setup) {
        List<Wavenumber> listed = ProfileInputs.listedModes(source);
        if (!listed.isEmpty()) {
            return ProfileFlow.Listed.of(listed);
        }
        // Rounding lets meshes that differ in their last digits share a completion.
        double span = (float) setup.span();
        double spacing = setup.meshSpacing();
        double smallest = requireNonNullElse(
                source.scenario().model().smallestWavelength(),
                isMesh(spacing, span) ? 2 * spacing : span / COLUMNS_FOR_PROBES);
        int columns = ModeGrid.columnsOf(setup.mean().reTau(), span, 2 * Math.PI / smallest);
        if (columns > MAX_COLUMNS || columns < 2) {
            throw source.problem(
                    "model.modes",
                    "wavelengths down to " + Text.number(smallest) + " make " + (columns - 1)
                            + " spanwise waves in a span of " + Text.number(span) + ", both in units of the "
                            + setup.mean().geometry().sizeNoun()
                            + "; set model.modes.smallest_wavelength or inflow.span to give 1 to " + MAX_COLUMNS);
        }
        double carried = source.scenario().inflow().tilt()
                ? Math.max(
                        Math.max(
                                LEAST_CARRIED, LEAST_CARRIED_PLUS * setup.mean().reTau()),
                        Tilt.carriedShare() * Math.ceil(span / smallest - 1e-3) * 2 * Math.PI / span)
                : Double.POSITIVE_INFINITY;
        return new ProfileFlow.Resolved(
                ModeGrid.scattered(setup.mean(), span, columns, carried), span / (columns - 1), carried);
    }
}
