package org.colorflow.synthesis;

import java.util.List;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;

/**
 * All that stepping needs, and nothing of how it was made. With a seed and an interval it fixes a series, on any points.
 * Its units are those of each field's own flow.
 */
public record ModeSet(List<Field> fields) {
    /**
     * The modes of one wall's side, or of a pair of walls.
     *
     * @param functions those in which every block's velocity is written
     * @param memory the time over which a mode's kx wanders
     */
    public record Field(HeightFunctions functions, double memory, List<Mode> modes) {}

    /**
     * A wave at (kx, kz) and, unless either is zero, an independent copy at (kx, -kz).
     *
     * @param speed that at which it travels
     * @param spread the standard deviation of its {@link Wander}
     * @param followed the share of that change of kx which w follows, as continuity asks
     * @param gainOfW by which the w of a continuum is multiplied, for a solver's {@link org.colorflow.flow.Stencil}; the same for all modes of a kz
     */
    public record Mode(
            Wavenumber k, double speed, double spread, double followed, double gainOfW, List<Block> blocks) {}

    /**
     * One symmetry of a mode: a stochastic system in states of unit covariance, strongest first.
     *
     * @param frequency that about which it is smoothed, by a pole of the given {@code width}
     * @param maps from the states to the coefficients of u, of v and, if kz is zero, of w; otherwise continuity gives w
     */
    public record Block(Matrix generator, double frequency, double width, List<Matrix> maps) {}
}
