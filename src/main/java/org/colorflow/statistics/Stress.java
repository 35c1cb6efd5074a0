package org.colorflow.statistics;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.colorflow.Lists;
import org.colorflow.inlet.Terms;

/** A one-point correlation ⟨a b*⟩ of two velocity components, numbered u = 0, v = 1, w = 2. */
public enum Stress {
    UU(0, 0),
    VV(1, 1),
    WW(2, 2),
    UV(0, 1),
    UW(0, 2),
    VW(1, 2);

    private final int first;
    private final int second;

    Stress(int first, int second) {
        this.first = first;
        this.second = second;
    }

    /** The four that do not cancel in a real field. */
    public static List<Stress> reported() {
        return List.of(UU, VV, WW, UV);
    }

    public static Stress variance(int component) {
        return values()[component];
    }

    /** Its place in {@link #reported}, the order that results keep. */
    public int index() {
        return reported().indexOf(this);
    }

    /** Its place among all six, which begin with the reported ones. */
    public int entry() {
        return isVariance() ? first : first + second + 2;
    }

    public static Stress atEntry(int entry) {
        return List.of(values()).get(entry);
    }

    public int first() {
        return first;
    }

    public int second() {
        return second;
    }

    public boolean isVariance() {
        return first == second;
    }

    /** The sign that it takes where v is reversed, as beside an opposite wall. */
    public int parity() {
        return (first == 1) != (second == 1) ? -1 : 1;
    }

    /** The sign that it takes at -kz. */
    public int signAcrossSpan() {
        return (first == 2) != (second == 2) ? -1 : 1;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Stress of(int one, int other) {
        Predicate<Stress> fits =
                stress -> stress.first == Math.min(one, other) && stress.second == Math.max(one, other);
        return Lists.first(List.of(values()), fits).orElseThrow();
    }

    /** As the users of a flow know it. */
    public String label(Terms terms) {
        return terms.component(first()) + terms.component(second());
    }
}
