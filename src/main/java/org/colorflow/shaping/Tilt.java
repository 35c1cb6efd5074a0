package org.colorflow.shaping;

import org.colorflow.flow.Wavenumber;
import org.colorflow.model.spectrum.Reweighting;

/**
 * How the energy of inflow is shared among its waves, as a weight on each mode before the stresses are matched. It has two
 * reasons. A solver loses at once the waves that are too short for its cells, and nothing replaces them. And Gaussian planes
 * have no cascade, so their longest streaks would grow unchecked at first. tools/tunnel/tune.py fits the constants.
 *
 * @param along the kx times a cell's length at which the weight has halved
 * @param across the kz times a cell's width at which it has halved
 * @param cut the strongest state of the longest waves, which is their streak, is divided by one plus this
 * @param outerCut what is added to that for wide waves
 * @param outerKz the kz at which that has halved
 * @param cutKx the kx at which both have halved
 * @param weakStatePower their weakest states, which hold more of v and w, are multiplied by that divisor to this power
 * @param wallKx what stands for {@code cutKx} where the wall layer is coarsely resolved
 * @param wallAlong and for {@code along}
 * @param subgrid how much the waves that are lost count, from 0 to 1, toward the stresses that the solver is given
 */
public record Tilt(
        double along,
        double across,
        double cut,
        double outerCut,
        double outerKz,
        double cutKx,
        double weakStatePower,
        double wallKx,
        double wallAlong,
        double subgrid) {
    /** A wave with less weight than this is left out. */
    private static final double FAINTEST = 0.03;

    /** A second-order scheme errs in a wave's energy as this power of its wavenumber. */
    private static final double STEEPNESS = 4;

    /** The share of a wave that the cells carry. */
    private double carried(Wavenumber k, Cells cells) {
        return Cutoff.below(along, STEEPNESS, k.kx() * cells.length())
                * Cutoff.below(across, STEEPNESS, k.kz() * cells.width());
    }

    /** What a wave is divided by for being a streak, which is long and varies across the span. */
    private double divisor(Wavenumber k) {
        double own = cut + outerCut * Cutoff.below(outerKz, 4, k.kz());
        return k.kz() == 0 ? 1 : 1 + own * Cutoff.below(cutKx, 2, k.kx());
    }

    public Reweighting on(Cells cells) {
        double highest = along * StrictMath.pow(FAINTEST, -1 / STEEPNESS) / cells.length();
        return new Reweighting(this::divisor, weakStatePower, k -> carried(k, cells), highest);
    }

    /** Measured spectra lack the prior's excess of streaks, and weakening theirs raises the friction downstream. */
    public Tilt ofMeasured() {
        return new Tilt(along, across, 0, 0, outerKz, cutKx, weakStatePower, wallKx, wallAlong, subgrid);
    }

    /**
     * On coarse cells that reach into the wall layer, the v of long waves feeds its streaks and friction overshoots. There shorter waves are
     * weakened too, and all their states alike. {@code share} runs from 0, for no such mesh, to 1.
     */
    Tilt ofCoarseWallLayer(double share) {
        double reach = along + share * (wallAlong - along);
        double kx = cutKx + share * (wallKx - cutKx);
        double power = weakStatePower - share * (1 + weakStatePower);
        return new Tilt(reach, across, cut, outerCut, outerKz, kx, power, wallKx, wallAlong, subgrid);
    }
}
