package org.colorflow.io.table;

import java.nio.file.Path;
import java.util.Optional;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/** How far a profile differs between two walls whose halves are to be averaged, as a share of its peak. */
public record Asymmetry(String name, double share) {
    /** Sampling in a simulation explains up to this much in U, and in a stress. */
    private static final double USUAL_IN_MEAN = 0.03;

    private static final double USUAL_IN_STRESS = 0.2;

    /** Beyond this in U, the table is not of a flow between two like walls. */
    private static final double ANOTHER_FLOW = 0.3;

    public static Asymmetry of(String name, double[] one, double[] other) {
        return new Asymmetry(
                name, Vectors.peak(Vectors.minus(one, other)) / Math.max(Vectors.peak(one), Vectors.peak(other)));
    }

    /** A warning if it is more than usual. It refuses a mean velocity that is not a channel's at all. */
    public Optional<String> remark(Path file) {
        String cause =
                file + ": " + name + " differs between the two halves by " + Text.percent(share) + " of its peak";
        if (name.equals("U") && share > ANOTHER_FLOW) {
            throw new BadInputException(cause + ", so this is not a channel. " + ProfileTable.ONE_WALL);
        }
        return Optional.of(cause + ", and they are averaged; if the flow is not symmetric, give one half only")
                .filter(any -> share > (name.equals("U") ? USUAL_IN_MEAN : USUAL_IN_STRESS));
    }
}
