package org.colorflow.shaping;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.colorflow.Blame;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.inlet.Terms;
import org.colorflow.model.spectrum.ModeBin;
import org.colorflow.model.spectrum.ModeGrid;
import org.jspecify.annotations.Nullable;

/**
 * The spanwise waves that an inlet resolves: every kz of its span, each with kx of its own.
 *
 * @param asked the smallest wavelength that its points or the user allow, across the stream
 * @param columns how many kz there are, zero included
 */
public record MeshModes(ShapingConstants.Grid constants, double span, double asked, int columns) {
    /** Fewer points across the span than this are probes, and say nothing of a mesh. */
    private static final int FEWEST_ACROSS = 6;

    private static final int MAX_COLUMNS = 2048;
    private static final double GOLDEN = 0.6180339887498949;

    public static boolean isMesh(ProfileInlet inlet) {
        return inlet.meshSpacing() <= (double) (float) inlet.inlet().span() / FEWEST_ACROSS * 1.001;
    }

    /** {@code given} is the smallest wavelength, if the user gave one. */
    public static MeshModes of(
            ShapingConstants.Grid constants, ProfileInlet inlet, @Nullable Double given, Blame blame) {
        // Rounding lets meshes that differ in their last digits share a completion.
        double span = (float) inlet.period();
        double smallest =
                requireNonNullElse(given, isMesh(inlet) ? 2 * inlet.meshSpacing() : ofProbes(constants, span));
        return of(constants, inlet.mean(), span, smallest, blame);
    }

    public static MeshModes of(
            ShapingConstants.Grid constants, MeanFlow mean, double span, double smallest, Blame blame) {
        double highest =
                Math.min(2 * Math.PI / smallest, ModeGrid.HIGHEST_KZ_PLUS * mean.reTau()) * span / (2 * Math.PI) - 1e-3;
        int columns = (int) Math.max(1, Math.ceil(highest));
        if (columns > MAX_COLUMNS || columns < 2) {
            String cause = "wavelengths down to " + Text.number(smallest) + " make " + (columns - 1)
                    + " spanwise waves in a span of " + Text.number(span) + ", both in units of the "
                    + Terms.of(mean.geometry()).size()
                    + "; set model.modes.smallest_wavelength or inflow.span to give 1 to " + MAX_COLUMNS;
            throw blame.problem("model.modes", cause);
        }
        return new MeshModes(constants, span, smallest, columns);
    }

    /** A narrow span, as a two-dimensional case has, needs no shorter waves than a wide one. A released series has no such floor. */
    private static double ofProbes(ShapingConstants.Grid constants, double span) {
        double usual = span / constants.probeColumns();
        double probeWavelength = constants.probeWavelength();
        return probeWavelength > usual ? Math.min(probeWavelength, span / FEWEST_ACROSS) : usual;
    }

    /** That of the last column. */
    public double smallestWavelength() {
        return span / (columns - 1);
    }

    /** Where the kx of an untilted spectrum end. */
    public double usualHighestKx(double reTau) {
        return Math.min(columns * (2 * Math.PI / span), ModeGrid.HIGHEST_KX_PLUS * reTau);
    }

    /** Each kz has one kx from each of its bands, so that the field has no period in x. If {@code beyond} is above {@code highestKx}, a last band reaches it. */
    public ModeGrid grid(double highestKx, double beyond) {
        double spacing = 2 * Math.PI / span;
        List<ModeBin> bins = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            double kz = column * spacing;
            double offset = column * GOLDEN;
            ModeBin.Band z = new ModeBin.Band(kz - spacing / 2, kz, kz + spacing / 2);
            double bend = constants.bend() + kz / constants.kzPerBend();
            int count = rowsAt(kz, spacing) - (beyond > highestKx ? 1 : 0);
            List<ModeBin.Band> bands = ModeBin.Band.stretched(
                    bend, highestKx, count, n -> 0.1 + 0.8 * ((offset + n * GOLDEN * GOLDEN) % 1));
            bands.forEach(x -> bins.add(new ModeBin(x, z)));
            if (beyond > highestKx) {
                bins.add(new ModeBin(new ModeBin.Band(highestKx, Math.sqrt(highestKx * beyond), beyond), z));
            }
        }
        return new ModeGrid(bins, List.of(), List.of());
    }

    /** Wide modes hold much energy in narrow lines, and need many kx; so do the few that reach a pipe's axis. */
    private int rowsAt(double kz, double spacing) {
        double usual = Math.round(spacing * constants.rowsPerKz() / Math.sqrt(1 + kz / constants.rowsThinKz()));
        return (int) Math.max(constants.fewestRows(), Math.min(constants.mostRows(), usual))
                + (int) (constants.axisRows() / (1 + 2 * kz * kz));
    }
}
