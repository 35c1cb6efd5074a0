package org.colorflow.kind.wind;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.spectrum.MeshSpectrum;
import org.colorflow.model.spectrum.ModeBin;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.model.spectrum.Reweighting;
import org.colorflow.setup.flow.Selection;
import org.colorflow.setup.inlet.ShapingRules;
import org.colorflow.shaping.Cells;
import org.colorflow.shaping.Cutoff;
import org.colorflow.shaping.MeshModes;
import org.colorflow.shaping.MeshPrior;
import org.colorflow.shaping.Shaping;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.shaping.WanderRule;
import org.colorflow.statistics.LineSpectraPair;

/**
 * Poses the completion of a wind's modes for a solver's cells. Its spectra are what is asked for, so they are not tilted, and only end
 * where the cells do.
 *
 * @param depth in the wind's own units
 * @param cells the finest
 * @param coarseness how many times longer than those the cells are at each height
 */
public record WindPrior(Wind wind, double depth, MeanFlow flow, Cells cells, DoubleUnaryOperator coarseness) {
    /** The spectra are whole up to waves of four cells, and have halved at this kx times a cell's length. */
    private static final double HALVED = 2.3;

    private static final double LAST = 3.2;
    /** The spectra are asked for, so no wave may stray by more than this share of its kx. */
    private static final double SPREAD = 0.1;

    private static final int STATES = 44;
    private static final int ROWS = 48;

    /** The share of a wave that the inlet is given at a height, in the flow's length. */
    double carried(double kx, double y) {
        return Cutoff.below(HALVED, 6, kx * cells.length() * coarseness.applyAsDouble(y));
    }

    /** The shortest wave along the wind that is given whole at a height, both in the wind's own units. */
    double shortestWave(double z) {
        return 4 * cells.length() * coarseness.applyAsDouble(z / depth) * depth;
    }

    /** On a few wide bands each way, as {@code run} wants them. */
    public MeshSpectrum onBands() {
        return pose(mean -> ModeGrid.coarse(mean, Math.PI / cells.width()), k -> 0);
    }

    /** Between {@code mirrors} there is no kz = 0, since its image would cancel its w and double the rest. */
    ShapingRules.Choice onMesh(ShapingConstants constants, MeshModes modes, boolean mirrors) {
        List<ModeBin> bins = Lists.filter(
                modes.grid(LAST / cells.length(), 0).bins(),
                bin -> !mirrors || bin.k().kz() > 0);
        ModeGrid grid = new ModeGrid(bins, List.of(), List.of());
        double least = constants.wander().widestBand();
        ToDoubleFunction<ModeBin> spread = bin ->
                Math.min(bin.x().width(), Math.max(least, SPREAD * bin.k().kx()));
        Map<Wavenumber, Double> spreads = WanderRule.spreadsOf(grid, spread);
        MeshSpectrum spectrum = pose(mean -> grid, new WanderRule(constants.wander()).addedToWw(spreads));
        Shaping shaping = new Shaping(constants, flow, spreads, null, Stencil.EXACT);
        return new ShapingRules.Choice(Selection.onMesh(modes.smallestWavelength(), spectrum), shaping);
    }

    private MeshSpectrum pose(Function<MeanFlow, ModeGrid> modes, ToDoubleFunction<Wavenumber> addedToWw) {
        double lowest = StrictMath.cbrt(Math.min(0.02, cells.width() / 2));
        double[] usual = Vectors.map(Vectors.spaced(lowest, 1, ROWS), root -> root * root * root);
        double[] rows = cells.rows().length > 0 ? cells.rows() : usual;
        MeanFlow mean = MeshPrior.seenFrom(flow, rows[0]);
        ModeGrid grid = modes.apply(mean);
        DoubleUnaryOperator finest = kx -> Cutoff.below(HALVED, 6, kx * cells.length());
        // Continuity leaves little vertical motion within a cell of the ground. Its spectrum there is flat, and would
        // ring if it were cut off sharply.
        DoubleBinaryOperator vertical = (kx, y) -> -StrictMath.expm1(
                -StrictMath.pow(1.5 * y / cells.width(), 2) * Cutoff.below(1.5, 2, kx * cells.length()));
        LineSpectraPair spectra = wind.spectra(flow.geometry(), depth, this::carried, vertical);
        Reweighting weights = new Reweighting(k -> 1, 0, k -> finest.applyAsDouble(k.kx()), Double.POSITIVE_INFINITY);
        return new MeshSpectrum(mean, grid, weights, k -> 1, addedToWw, rows, 1, spectra, STATES, Stencil.EXACT);
    }
}
