package org.colorflow.synthesis;

import java.util.Arrays;

/** A direction along one of the user's coordinates. */
public enum Axis {
    X,
    Y,
    Z,
    MINUS_X,
    MINUS_Y,
    MINUS_Z;

    public static Axis of(int index, double sign) {
        return values()[index + (sign < 0 ? 3 : 0)];
    }

    public int index() {
        return Arrays.asList(values()).indexOf(this) % 3;
    }

    public int sign() {
        return compareTo(MINUS_X) < 0 ? 1 : -1;
    }

    /** The third axis of a right-handed frame that starts with this one and {@code second}. */
    public Axis cross(Axis second) {
        int turn = (index() + 1) % 3 == second.index() ? 1 : -1;
        return of(3 - index() - second.index(), turn * sign() * second.sign());
    }
}
