package org.colorflow.completion;

/**
 * How a {@link JointCompletion} steps, and when it stops.
 *
 * @param crawl it gives up once several steps in turn are below this share of Newton's
 * @param gap the duality gap that is small enough, as a share of the bound
 * @param shortening by which a step that is too long is multiplied
 * @param stiffening how far toward the Y that was asked for a block is stiffened, in the logarithm, if it cut a step short
 */
public record Effort(int mostSteps, double crawl, double gap, double shortening, double stiffening) {
    public static final double USUAL_GAP = 1e-3;

    /** Plain Newton. Another path would end elsewhere within the gap, and move a series that is shaped again by a hundredth of its rms. */
    static final Effort PATIENT = new Effort(200, 0, USUAL_GAP, 0.5, 0);

    /** For many blocks that are far from their prior. */
    public static Effort brisk(int mostSteps, double crawl, double gap) {
        return new Effort(mostSteps, crawl, gap, 0.84, 0.75);
    }
}
