package org.colorflow.inlet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/** A direction along one of the user's coordinates. */
public enum Axis {
    X,
    Y,
    Z,
    MINUS_X,
    MINUS_Y,
    MINUS_Z;

    /** The one that a unit vector is, exactly. */
    public static Optional<Axis> of(double[] direction) {
        return Lists.first(List.of(values()), axis -> Vectors.peak(Vectors.minus(axis.direction(), direction)) == 0);
    }

    public double[] direction() {
        int place = Arrays.asList(values()).indexOf(this);
        return Vectors.of(3, c -> c != place % 3 ? 0 : place < 3 ? 1 : -1);
    }

    /** As x or -z, or else by its components. */
    public static String describe(double[] direction) {
        String numbers = String.join(", ", Lists.of(3, c -> Text.number(Math.rint(1e4 * direction[c]) / 1e4)));
        return of(direction)
                .map(axis -> axis.name().toLowerCase(Locale.ROOT).replace("minus_", "-"))
                .orElse("(" + numbers + ")");
    }
}
