package org.colorflow.flow;

/**
 * How a solver differences across the span. It sees a wave of kz as one of sin(kz Δz) / Δz, so its own narrow waves need more w than
 * continuity asks of a continuum. Without that w, its first pressure solution takes their v away.
 *
 * @param width that of its cells; zero for a continuum
 */
public record Stencil(double width) {
    public static final Stencil EXACT = new Stencil(0);

    /** The stencil does not see a wave of two cells at all. */
    private static final double GREATEST_GAIN = 4;

    /** What w is multiplied by. */
    public double gain(double kz) {
        double angle = kz * width;
        return angle == 0 ? 1 : 1 / Math.max(1 / GREATEST_GAIN, StrictMath.sin(angle) / angle);
    }
}
