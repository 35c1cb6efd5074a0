package org.colorflow.io.turbine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.GrowingFile;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.array.Npy;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Plane;

/**
 * HAWC2's box: a file of float32 for each component, with z fastest, then y from its greatest value down, and then time.
 *
 * @param step between planes, along the wind
 */
public record MannBoxSeries(Path folder, NodeGrid grid, double step) implements SeriesWriter {
    public static final List<String> FILES = List.of("wind_u.bin", "wind_v.bin", "wind_w.bin");

    @Override
    public List<String> ownFiles() {
        return FILES;
    }

    @Override
    public double bytesPerField() {
        return 12.0 * grid.points().length;
    }

    @Override
    public String describe(long fields) {
        return "3, of " + Text.bytes(fields * bytesPerField()) + " in all";
    }

    /** The files have no header, so their size goes into HAWC2's own input. */
    @Override
    public Optional<Handover> handover(long fields) {
        List<String> sizes = List.of(
                fields + " " + Text.number(step, 7),
                grid.y().length + " " + Text.number(NodeGrid.step(grid.y()), 7),
                grid.z().length + " " + Text.number(NodeGrid.step(grid.z()), 7));
        List<String> names = Lists.of(3, c -> "filename_" + "uvw".charAt(c) + " " + FILES.get(c));
        List<String> entries = Lists.concat(
                Lists.concat(names, Lists.of(3, c -> "box_dim_" + "uvw".charAt(c) + " " + sizes.get(c))),
                List.of("dont_scale 1"));
        String text = "begin mann;\n" + Text.join("", entries, entry -> "  " + entry + ";\n") + "end mann;\n";
        return Optional.of(
                new Handover(
                        "mann.htc",
                        text,
                        file -> "Paste " + file
                                + " into HAWC2's block on the wind, which adds the mean. The box's first plane is its earliest."));
    }

    private long offset(long fields) {
        return 4L * grid.points().length * fields;
    }

    @Override
    public void begin(long kept) throws IOException {
        for (Path file : Lists.map(FILES, folder::resolve)) {
            if (kept > 0) {
                GrowingFile.requireLength(file, offset(kept));
            }
        }
        commit(kept);
    }

    @Override
    public void write(long index, Plane plane) throws IOException {
        double[] velocity = plane.velocity();
        int ny = grid.y().length;
        int nz = grid.z().length;
        for (int c = 0; c < 3; c++) {
            int component = c;
            double[] values =
                    Vectors.of(ny * nz, n -> velocity[3 * grid.points()[n % nz * ny + ny - 1 - n / nz] + component]);
            GrowingFile.write(folder.resolve(FILES.get(c)), offset(index), Npy.littleEndianFloats(values));
        }
    }

    @Override
    public void commit(long count) throws IOException {
        for (String name : FILES) {
            GrowingFile.commit(folder.resolve(name), new byte[0], offset(count));
        }
    }
}
