package org.colorflow.completion;

/**
 * How a {@link JointCompletion} steps, and when it stops.
 *
 * @param crawl it gives up once several steps in turn are below this share of Newton's
 * @param gap the duality gap that is small enough, as a share of the bound
 * @param looksAhead whether steps go as far as they may, and blocks that cut them short are stiffened
 */
public record Effort(int mostSteps, double crawl, double gap, boolean looksAhead) {
    public static final double USUAL_GAP = 1e-3;

    /** Series of an earlier release are shaped again when they resume, so these steps must stay as they are, to the bit. */
    static final Effort PLAIN = new Effort(200, 0, USUAL_GAP, false);

    /** By which a step that is too long is multiplied. */
    double shortening() {
        return looksAhead ? 0.84 : 0.5;
    }
}
