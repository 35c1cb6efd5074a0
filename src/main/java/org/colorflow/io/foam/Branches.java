package org.colorflow.io.foam;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.colorflow.io.table.Dialect;

/** Where a dictionary stands within its #if and #ifeq directives. */
final class Branches {
    private enum State {
        TAKEN,
        NOT_YET,
        PAST,
        UNKNOWN
    }

    private final Deque<State> open = new ArrayDeque<>();

    /** Gives a directive's next argument. */
    interface Arguments {
        String next() throws IOException;
    }

    void follow(String directive, Arguments arguments) throws IOException {
        if (directive.equalsIgnoreCase("#ifeq")) {
            String one = arguments.next();
            String other = arguments.next();
            boolean same = one.equals(other) || Dialect.parse(one) == Dialect.parse(other);
            open.push((one + other).matches(".*[$#].*") ? State.UNKNOWN : same ? State.TAKEN : State.NOT_YET);
        } else if (directive.equals("#if")) {
            open.push(truth(arguments.next()));
        } else {
            State before = requireNonNullElse(open.poll(), State.TAKEN);
            State own = directive.equals("#elif") ? truth(arguments.next()) : State.TAKEN;
            if (!directive.equals("#endif")) {
                open.push(before == State.NOT_YET ? own : before == State.UNKNOWN ? before : State.PAST);
            }
        }
    }

    private static State truth(String word) {
        boolean isFalse = word.matches("false|off|no|n|none|0");
        return word.matches("true|on|yes|y|1") ? State.TAKEN : isFalse ? State.NOT_YET : State.UNKNOWN;
    }

    boolean areTaken() {
        return open.stream().allMatch(state -> state == State.TAKEN);
    }

    boolean areUnknown() {
        return !areTaken() && open.stream().allMatch(state -> state == State.TAKEN || state == State.UNKNOWN);
    }
}
