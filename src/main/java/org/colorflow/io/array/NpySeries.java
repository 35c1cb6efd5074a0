package org.colorflow.io.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.colorflow.Text;
import org.colorflow.inlet.Points;
import org.colorflow.io.GrowingFile;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.Timeline;
import org.colorflow.synthesis.Plane;
import org.colorflow.synthesis.Precision;

/** velocity.npy, which grows in place, with points.npy and time.npy. */
public record NpySeries(Path folder, Points points, Timeline times) implements SeriesWriter {
    public static final List<String> FILES = List.of("velocity.npy", "points.npy", "time.npy");

    @Override
    public List<String> ownFiles() {
        return FILES;
    }

    @Override
    public String describe(long fields) {
        return FILES.size() + ", of " + Text.bytes(fields * bytesPerField()) + " in all";
    }

    private Path velocity() {
        return folder.resolve("velocity.npy");
    }

    @Override
    public Precision precision() {
        return Precision.DOUBLE;
    }

    @Override
    public double bytesPerField() {
        return 24.0 * points.count() + 8;
    }

    static void writePoints(Path folder, Points points) {
        NumericArray xyz = new NumericArray(new int[] {points.count(), 3}, points.xyz(), null);
        StagedFiles.write(folder.resolve("points.npy"), Npy.content(xyz));
    }

    private long offset(long fields) {
        return Npy.HEADER_BYTES + 24L * points.count() * fields;
    }

    @Override
    public void begin(long kept) throws IOException {
        if (kept > 0) {
            GrowingFile.requireLength(velocity(), offset(kept));
        }
        writePoints(folder, points);
        commit(kept);
    }

    @Override
    public void write(long index, Plane plane) throws IOException {
        GrowingFile.write(velocity(), offset(index), Npy.littleEndian(plane.velocity()));
    }

    @Override
    public void commit(long count) throws IOException {
        GrowingFile.commit(velocity(), Npy.header("<f8", count, points.count(), 3), offset(count));
        StagedFiles.write(folder.resolve("time.npy"), out -> {
            out.write(Npy.header("<f8", count));
            for (long index = 0; index < count; index++) {
                out.write(Npy.littleEndian(times.at(index)));
            }
        });
    }
}
