package org.colorflow.inlet;

import java.util.function.DoubleUnaryOperator;

/** Where a mean flow is headed, at each height in the flow's own length. */
public interface Course {
    Course STRAIGHT = y -> new double[] {1, 0};

    /** U and W, as multiples of the profile's speed. */
    double[] at(double y);

    /** For a profile of the whole speed. The angle is anticlockwise seen from above, and so toward -z. */
    static Course ofSpeed(DoubleUnaryOperator degrees) {
        return y -> {
            double angle = Math.toRadians(degrees.applyAsDouble(y));
            return new double[] {StrictMath.cos(angle), -StrictMath.sin(angle)};
        };
    }

    /** For a profile of the part along the inlet's normal. */
    static Course ofNormalPart(DoubleUnaryOperator degrees) {
        return y -> new double[] {1, -StrictMath.tan(Math.toRadians(degrees.applyAsDouble(y)))};
    }
}
