package org.colorflow.kind.duct.section;

import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.kind.duct.flow.DuctLayout;

/** The grids of all of a duct's fields, whose values lie one after another in one array. */
final class WallGrids {
    private final List<WallGrid> grids;
    private final int[] starts;
    private final ThreadLocal<List<WallGrid.Room>> rooms;
    private final ThreadLocal<float[]> values;

    WallGrids(List<WallGrid> grids) {
        this.grids = grids;
        starts = new int[grids.size() + 1];
        IntStream.range(0, grids.size())
                .forEach(n -> starts[n + 1] = starts[n] + grids.get(n).size());
        rooms = ThreadLocal.withInitial(() -> Lists.map(grids, grid -> grid.new Room()));
        values = ThreadLocal.withInitial(() -> new float[starts[grids.size()]]);
    }

    /** From each field's coefficients. The array is the calling thread's own, and lasts until its next call. */
    float[] fill(List<double[][]> sums) {
        for (int field = 0; field < grids.size(); field++) {
            grids.get(field).fill(sums.get(field), rooms.get().get(field), values.get(), starts[field]);
        }
        return values.get();
    }

    WallGrid.Weights weightsOf(DuctLayout.Part part) {
        return grids.get(part.field()).weightsAt(part.height(), part.along());
    }

    int start(DuctLayout.Part part) {
        return starts[part.field()];
    }

    int stride(DuctLayout.Part part) {
        return grids.get(part.field()).stride();
    }
}
