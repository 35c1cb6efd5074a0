package org.colorflow.model;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.Wavenumber;

/** The values of N that an automatic choice tries in turn. */
public final class ResolutionLadder {
    private static final List<Integer> LADDER = List.of(32, 48, 64, 96, 127);
    /** Points crowd toward a wall as N², so N must grow as the root of the Reynolds number. */
    private static final double PER_ROOT_REYNOLDS = 2.3;
    /** Shorter streamwise waves have critical layers too thin for the first rung. */
    private static final double SHORT_WAVE = 16;

    private ResolutionLadder() {}

    /** The least that resolves the wall layer. */
    public static int least(double reTau) {
        return Lists.first(LADDER, rung -> rung >= PER_ROOT_REYNOLDS * Math.sqrt(reTau))
                .orElse(LADDER.get(LADDER.size() - 1));
    }

    public static List<Integer> toTry(double reTau, Wavenumber k) {
        return LADDER.subList(
                Math.max(LADDER.indexOf(least(reTau)), Math.abs(k.kx()) > SHORT_WAVE ? 1 : 0), LADDER.size());
    }
}
