package org.colorflow.synthesis;

/**
 * How a series runs in time, in the flow's units.
 *
 * @param loop the count of planes after which it repeats; zero if it never does
 * @param epoch the count after which it begins from a fresh draw; zero if it never does
 * @param blend the time over which one epoch, or the end of a loop, passes into the next
 */
public record Timing(double interval, long seed, long loop, long epoch, double blend) {
    /** In h/u_τ. It is slower than any eddy that lasts. */
    private static final double BLEND = 1.5;

    /** An epoch lasts from half of this to this, in h/u_τ, and for at least so many planes. */
    private static final double EPOCH = 48;

    private static final long FEWEST_PLANES = 4096;

    /** Far from round, so that no count changes with the last digits of a round interval, which a mesh's rounding can move. */
    private static final double UNROUND = 1.0137;

    /** Of a series that begins today. */
    public static Timing of(double interval, long seed, long loop) {
        long epoch = Long.highestOneBit((long) Math.min(1e17, EPOCH / interval * UNROUND));
        return new Timing(interval, seed, loop, Math.max(FEWEST_PLANES, epoch), BLEND);
    }

    public Timing withoutEpochs() {
        return new Timing(interval, seed, loop, 0, blend);
    }
}
