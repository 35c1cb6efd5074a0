package org.colorflow.io.foam;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Ground;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a case's condition on U says of the flow through its inlet.
 *
 * @param speed the mean over the patch, along its normal; NaN if there is none. Unless the condition {@link #isStated}, it is only a stand-in
 * @param heading the velocity over the speed along the normal
 * @param swirls whether it also turns about an axis, or spreads from one
 * @param account where the speed came from, or why there is none
 * @param cautions what the condition has that the inflow will not
 * @param wind present if it is an atmospheric inlet
 */
public record InletCondition(
        Kind kind,
        double speed,
        double[] heading,
        boolean swirls,
        String account,
        List<String> cautions,
        @Nullable LogProfile wind) {
    /** Fewer degrees than this from the normal are rounding. */
    public static final double STRAIGHT = 0.5;

    public enum Kind {
        VELOCITY,
        FLOW_RATE,
        /** The condition has no speed of its own, as where it is mapped from files. */
        NONE,
        NOT_UNDERSTOOD
    }

    public static InletCondition of(FoamCase foam, String name, Patch patch) {
        return new ConditionReader(foam, name, patch).read();
    }

    public boolean isStated() {
        return kind == Kind.VELOCITY || kind == Kind.FLOW_RATE;
    }

    /** From the normal, in degrees and anticlockwise seen from above. */
    public double yaw(PatchShape shape) {
        double degrees = Math.toDegrees(Math.atan(Vectors.dot(heading, Vectors.cross(shape.up(), shape.inward()))));
        return Math.abs(degrees) < STRAIGHT ? 0 : Vectors.rounded(degrees, 6);
    }

    /** Along the normal, at each face. */
    public double[] speedsAt(Patch patch) {
        return wind == null ? Vectors.of(patch.points().count(), face -> speed) : wind.speedsThrough(patch);
    }

    /** A wind says which way is up. */
    public PatchShape upright(PatchShape shape) {
        return wind == null ? shape : shape.upright(wind.up());
    }

    /** Its wind, with heights that count from the patch's own ground. */
    public Optional<LogProfile> windOver(PatchShape shape) {
        return Optional.ofNullable(wind)
                .map(own -> Ground.uneven(shape)
                        .map(ground -> own.overGround(ground.rise()))
                        .orElse(own));
    }

    /** For a patch that no wall orients: an axis across it that the inflow has no part along, and y if that will do. */
    public Axis levelAxis(Patch patch) {
        ToDoubleFunction<Axis> unfit =
                axis -> 2 * Math.rint(0.7 * Math.abs(Vectors.dot(axis.direction(), patch.outward())))
                        + (Math.abs(Vectors.dot(
                                                Vectors.cross(heading, patch.outward()),
                                                Vectors.cross(axis.direction(), patch.outward())))
                                        > 0.01
                                ? 1
                                : 0);
        return Collections.min(List.of(Axis.Y, Axis.Z, Axis.X), Comparator.comparingDouble(unfit));
    }
}
