package org.colorflow.io.foam;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.colorflow.Text;
import org.colorflow.io.Content;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.TextFiles;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.Points;

/**
 * OpenFOAM's boundaryData for timeVaryingMappedFixedValue, in the one form that all versions read: ASCII lists with no
 * header.
 *
 * @param folder constant/boundaryData/PATCH
 */
public record FoamSeries(Path folder, Points points, double interval, Workers workers) implements SeriesWriter {
    private static final int DIGITS = 10;

    /** The series of a patch, in a case or in a folder that stands for one. */
    public static FoamSeries in(Path foamCase, String patch, Points points, double interval, Workers workers) {
        return new FoamSeries(
                foamCase.resolve("constant").resolve("boundaryData").resolve(patch), points, interval, workers);
    }

    /** The entry for the patch in 0/U. Mapping by the nearest point is exact at face centres; the default is not. */
    @Override
    public Optional<Handover> handover(long fields) {
        return Optional.of(new Handover(
                "boundary_condition.txt",
                folder.getFileName()
                        + "\n{\n    type        timeVaryingMappedFixedValue;\n    mapMethod   nearest;\n    offset      (0 0 0);\n    setAverage  off;\n}\n",
                file -> "Paste " + file + " into the boundaryField of 0/U, and end the run by t = "
                        + Text.number(SeriesWriter.time(fields - 1, interval), 10)
                        + ": OpenFOAM holds the last plane without a warning."));
    }

    @Override
    public double secondsPerPoint() {
        return 150e-9;
    }

    @Override
    public boolean holdsOthersData() {
        return Files.isDirectory(folder) && !TextFiles.list(folder).isEmpty();
    }

    @Override
    public double bytesPerField() {
        return 50.0 * points.count() + 8192;
    }

    private Path fileOf(long index) {
        return folder.resolve(Text.number(SeriesWriter.time(index, interval), 13))
                .resolve("U");
    }

    @Override
    public void begin(long kept) throws IOException {
        if (kept > 0 && !Files.exists(fileOf(kept - 1))) {
            throw SeriesWriter.missing(fileOf(kept - 1));
        }
        StagedFiles.write(folder.resolve("points"), list(points.xyz(), 0));
        // Times left by another series would be interpolated into this one. Other fields' files are not ours.
        for (Path time : TextFiles.list(folder)) {
            if (Dialect.parse(time.getFileName().toString()) > (kept - 0.5) * interval
                    || (kept == 0 && Files.isDirectory(time))) {
                Files.deleteIfExists(time.resolve("U"));
                Files.deleteIfExists(StagedFiles.scratchFor(time.resolve("U")));
                time.toFile().delete();
            }
        }
    }

    @Override
    public void write(long earlier, List<double[]> fields) {
        workers.forEach(fields.size(), k -> {
            double peak = Vectors.peak(fields.get(k));
            StagedFiles.writeQuickly(
                    fileOf(earlier + k),
                    list(fields.get(k), peak > 0 ? Math.pow(10, DIGITS - Math.ceil(Math.log10(peak))) : 0));
        });
    }

    /** Rounds to multiples of 1/{@code scale}, unless that is zero. */
    private static Content list(double[] vectors, double scale) {
        StringBuilder text = new StringBuilder().append(vectors.length / 3).append("\n(\n");
        for (int k = 0; k < vectors.length; k++) {
            double value = scale == 0 ? vectors[k] : Math.rint(vectors[k] * scale) / scale;
            text.append(k % 3 == 0 ? "(" : " ")
                    .append(NumberOutput.toString(value, true))
                    .append(k % 3 == 2 ? ")\n" : "");
        }
        return Content.text(text.append(")\n").toString());
    }

    @Override
    public void commit(long count) {
        // Each time is a whole file as soon as it has its name.
    }
}
