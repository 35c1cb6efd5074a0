package org.colorflow.shaping;

import java.util.function.ToDoubleFunction;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
import org.colorflow.model.spectrum.MeshSpectrum;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.model.spectrum.Reweighting;
import org.colorflow.statistics.LineSpectraPair;
import org.jspecify.annotations.Nullable;

/** Poses the completion of a flow's modes for a solver's cells. */
public record MeshPrior(ShapingConstants constants, MeshModes modes, Cells cells) {
    /** A first cell whose centre is above this height, in viscous units, does not resolve the wall layer. */
    private static final double SUBLAYER = 5;

    /** Cells are coarse if they are longer than a quarter of the streaks' spacing, in viscous units. */
    private static final double COARSE = 25;

    /** A wall layer that is thinner than puts the first centre at this height looks the same from there, and only costs more. */
    private static final double HIGHEST_FIRST = 50;

    /** With {@code resolved}, the stresses and any {@code spectra} are already those of such a mesh. */
    public MeshSpectrum pose(MeanFlow flow, @Nullable LineSpectraPair spectra, boolean tilted, boolean resolved) {
        Tilt tilt = constants.tilt();

        double first = cells.rows().length == 0 ? 0 : cells.rows()[0];
        boolean wallModelled = first * flow.reTau() > SUBLAYER;

        double coarse = first == 0
                ? 0
                : Cutoff.below(SUBLAYER, 6, first * flow.reTau())
                        * (1 - Cutoff.below(COARSE, 6, cells.length() * flow.reTau()));
        Reweighting weights = tilted ? tilt.ofCoarseWallLayer(coarse).on(cells) : Reweighting.NONE;
        // Streaks are only a few such cells wide, so an LES on them owes much of its ww to its stencil.
        Stencil stencil =
                tilted && resolved && coarse > 0.5 && cells.even() ? new Stencil(cells.width()) : Stencil.EXACT;
        MeanFlow mean = seenFrom(flow, first);
        double reTau = mean.reTau();
        double highest =
                tilted ? Math.min(ModeGrid.HIGHEST_KX_PLUS * reTau, weights.highestKx()) : modes.usualHighestKx(reTau);
        ModeGrid grid = modes.grid(highest, highest);
        WanderRule wander = new WanderRule(constants.wander());

        ToDoubleFunction<Wavenumber> addedToWw = wander.addedToWw(wander.spreadsOf(grid, reTau));
        double[] rows = wallModelled ? cells.rows() : new double[0];
        double subgrid = resolved ? 1 : tilted ? tilt.subgrid() : 0;
        int states = constants.states().at(wallModelled ? 0 : reTau);
        ToDoubleFunction<Wavenumber> added = k -> addedToWw.applyAsDouble(k) * Math.pow(stencil.gain(k.kz()), 2);
        ToDoubleFunction<Wavenumber> level = resolved ? k -> 1 : weights.level();
        return new MeshSpectrum(mean, grid, weights, level, added, rows, subgrid, spectra, states, stencil);
    }

    /** The flow with the thickest wall layer that looks the same from a first centre at this height. */
    public static MeanFlow seenFrom(MeanFlow flow, double first) {
        return new MeanFlow(
                flow.geometry(), Math.min(flow.reTau(), HIGHEST_FIRST / first), flow.velocity(), flow.definition());
    }
}
