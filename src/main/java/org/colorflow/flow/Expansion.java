package org.colorflow.flow;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.linalg.Matrix;

/**
 * One block's velocity in the functions that all modes share.
 *
 * @param maps for u, v and w, from the state to the coefficients of the leading functions
 */
public record Expansion(HeightFunctions functions, List<Matrix> maps) {
    /** The same for a state that {@code change} turns into this one's. */
    public Expansion times(Matrix change) {
        return new Expansion(functions, Lists.map(maps, map -> map.times(change)));
    }

    /** Without the map of w, where continuity gives it. */
    public Expansion independent(Wavenumber k) {
        return new Expansion(functions, maps.subList(0, k.kz() == 0 ? 3 : 2));
    }
}
