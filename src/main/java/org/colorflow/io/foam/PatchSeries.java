package org.colorflow.io.foam;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.inlet.Points;
import org.colorflow.io.SeriesWriter;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Plane;

/** One series over several patches, each with a writer of its own. A plane has their faces one patch after another. */
public record PatchSeries(List<SeriesWriter> writers, List<Points> faces) implements SeriesWriter {
    private Plane partOf(double[] velocity, int patch) {
        int from = faces.subList(0, patch).stream().mapToInt(Points::count).sum();
        return Plane.of(Arrays.copyOfRange(
                velocity, 3 * from, 3 * (from + faces.get(patch).count())));
    }

    @Override
    public Path folder() {
        return writers.get(0).folder();
    }

    @Override
    public String destination() {
        return Text.join(" and ", writers, SeriesWriter::destination);
    }

    @Override
    public double bytesPerField() {
        return Vectors.sum(writers, SeriesWriter::bytesPerField);
    }

    @Override
    public String describe(long fields) {
        return Text.join("; and ", writers, writer -> writer.describe(fields));
    }

    @Override
    public boolean holdsOthersData() {
        return Lists.any(writers, SeriesWriter::holdsOthersData);
    }

    @Override
    public Optional<Handover> handover(long fields) {
        List<Handover> each = Lists.present(Lists.map(writers, writer -> writer.handover(fields)));
        return each.stream()
                .findFirst()
                .map(first -> new Handover(first.fileName(), Text.join("", each, Handover::text), first.advice()));
    }

    @Override
    public void requireRoomBesideOthers() {
        writers.forEach(SeriesWriter::requireRoomBesideOthers);
    }

    @Override
    public void requireOwn(long kept, Supplier<double[]> first) {
        IntStream.range(0, writers.size())
                .forEach(n -> writers.get(n)
                        .requireOwn(kept, () -> partOf(first.get(), n).velocity()));
    }

    @Override
    public void begin(long kept) throws IOException {
        for (SeriesWriter writer : writers) {
            writer.begin(kept);
        }
    }

    @Override
    public void write(long index, Plane plane) throws IOException {
        for (int n = 0; n < writers.size(); n++) {
            writers.get(n).write(index, partOf(plane.velocity(), n));
        }
    }

    @Override
    public void finish(long count) throws IOException {
        for (SeriesWriter writer : writers) {
            writer.finish(count);
        }
    }
}
