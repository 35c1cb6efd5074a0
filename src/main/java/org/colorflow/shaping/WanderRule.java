package org.colorflow.shaping;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.spectrum.ModeBin;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Spectra;

/**
 * The rule for how a mode's kx wanders. A mode stands for a band of kx but has only one, so without a wander it would ring at
 * one frequency. A <em>spread</em> is the standard deviation of the change.
 */
public record WanderRule(ShapingConstants.Wandering constants) {

    private double spreadOfMeasured(double kxWidth) {
        return constants.measuredSpread() * kxWidth;
    }

    /** Spectra that were estimated from one-dimensional ones hold too much in wide waves, which must wander further. */
    private double spreadOfEstimated(Wavenumber k, double kxWidth) {
        return spread(k, kxWidth, constants.estimatedSpread() * farReaching(k, constants.estimatedReach()));
    }

    /**
     * Wide bands are those of short waves, which lose their phase by themselves. Waves that reach a free stream or a pipe's axis
     * have little energy at zero frequency there, so their correlations would swing back unless they wandered by a share of their whole kx.
     */
    private double spreadOfPrior(double reTau, Wavenumber k, double kxWidth) {
        double band = Math.min(kxWidth, Math.max(constants.widestBand(), constants.widestBandPlus() * reTau));
        return spread(
                k, band, (k.kz() == 0 ? constants.axisSpread() : 0) + constants.freeStreamSpread() * farReaching(k, 1));
    }

    private double spread(Wavenumber k, double band, double shareOfKx) {
        return Math.max(constants.priorSpread() * band, shareOfKx * k.kx());
    }

    private double farReaching(Wavenumber k, double scale) {
        return Cutoff.below(scale * constants.farKx(), 4, k.kx()) * Cutoff.below(scale * constants.farKz(), 4, k.kz());
    }

    /** The waves of a band drift apart, so their sum fades sooner than any one. Wide waves are spared, since damping makes pressure in them. */
    double damping(Wavenumber k, double spread, double speed) {
        double share = (1 - Cutoff.below(constants.dampedAboveKz(), 2, k.kz()))
                * Cutoff.below(constants.dampedBelowKx(), 2, k.kx());
        return constants.damping() * share * spread * speed;
    }

    /** How much of the change w follows, which spares the solver a pressure. The widest waves follow less, or they would add to ww. */
    double followed(double spread, double kz) {
        return kz == 0 ? 0 : kz * kz / (kz * kz + constants.followMargin() * spread * spread);
    }

    /** The share of a mode's uu that following adds to its ww. */
    double addedToWw(double spread, double kz) {
        return kz == 0 ? 0 : Math.pow(followed(spread, kz) * spread / kz, 2);
    }

    /** For each of the data's modes, if they stand for bands of a spectrum. */
    public Map<Wavenumber, Double> spreadsOf(FlowData data) {
        Spectra spectra = data.spectra();
        Map<Wavenumber, Double> spreads = new LinkedHashMap<>();
        if (spectra != null && spectra.kx().length > 1) {
            for (ModeStatistics mode : data.modes()) {
                double width = spectra.kxWidth()[
                        Vectors.indexOfNearest(spectra.kx(), mode.k().kx())];
                boolean estimated = data.origin().estimated();
                spreads.put(mode.k(), estimated ? spreadOfEstimated(mode.k(), width) : spreadOfMeasured(width));
            }
        }
        return spreads;
    }

    public Map<Wavenumber, Double> spreadsOf(ModeGrid grid, double reTau) {
        return spreadsOf(grid, bin -> spreadOfPrior(reTau, bin.k(), bin.x().width()));
    }

    public static Map<Wavenumber, Double> spreadsOf(ModeGrid grid, ToDoubleFunction<ModeBin> spread) {
        Map<Wavenumber, Double> spreads = new LinkedHashMap<>();
        grid.bins().forEach(bin -> spreads.put(bin.k(), spread.applyAsDouble(bin)));
        return spreads;
    }

    public ToDoubleFunction<Wavenumber> addedToWw(Map<Wavenumber, Double> spreads) {
        return k -> addedToWw(spreads.getOrDefault(k, 0.0), k.kz());
    }
}
