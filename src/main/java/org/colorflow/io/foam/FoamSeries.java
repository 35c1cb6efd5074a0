package org.colorflow.io.foam;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.colorflow.BadInputException;
import org.colorflow.io.Content;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.TextFiles;
import org.colorflow.io.Timeline;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.Points;

/**
 * OpenFOAM's boundaryData for timeVaryingMappedFixedValue, in the one form that all versions read: ASCII lists with no
 * header.
 *
 * @param folder constant/boundaryData/PATCH
 */
public record FoamSeries(Path folder, Points points, Timeline times, Workers workers) implements SeriesWriter {
    public static final List<String> FILES = List.of("constant/boundaryData");

private static final int DIGITS = 10;

@Override public List<String> ownFiles() { return FILES; }

    /** The series of a patch, in a case or in a folder that stands for one. */
    public static FoamSeries in(Path foamCase, String patch, Points points, Timeline times, Workers workers) {
        return new FoamSeries(
                foamCase.resolve("constant").resolve("boundaryData").resolve(patch), points, times, workers);
    }

    /** The entry for the patch in 0/U. Mapping by the nearest point is exact at face centres; the default is not. */
    @Override
    public Optional<Handover> handover(long fields) {
        return Optional.of(new Handover(
                "boundary_condition.txt",
                folder.getFileName()
                        + "\n{\n    type        timeVaryingMappedFixedValue;\n    mapMethod   nearest;\n    offset      (0 0 0);\n    setAverage  off;\n}\n",
                file -> "Paste " + file + " into the boundaryField of 0/U, and end the run by t = "
                        + times.label(fields - 1)
                        + ": OpenFOAM holds the last plane without a warning."));
    }

    @Override
    public double secondsPerPoint() {
        return 150e-9;
    }

    @Override
public boolean holdsOthersData() { return FoamCase.times(folder).values().stream().anyMatch(FoamSeries::hasVelocity); }

private static boolean hasVelocity(Path time) { return Files.exists(FoamStream.onDisk(time.resolve("U"))); }

@Override
public void requireRoomBesideOthers() {
Optional<Path> other = FoamCase.times(folder).values().stream().flatMap(time -> TextFiles.list(time).stream()).filter(file -> !file.getFileName().toString().matches("U|U\\.gz|\\..*")).findFirst();
if (other.isPresent() && !holds(folder.resolve("points"), points.xyz())) {
throw new BadInputException(other.get() + " is mapped from " + folder.resolve("points") + ", which are not these faces' centres and would be replaced; move the other fields away, or write them at the centres");
}
}

@Override
public void requireOwn(long kept, Supplier<double[]> first) {
long earlier = FoamCase.times(folder).headMap(times.at(kept) - times.interval() / 2).values().stream().filter(FoamSeries::hasVelocity).count();
if ( holdsOthersData() && (earlier > kept || !holds(fileOf(0), first.get()))) {
throw new BadInputException(folder + " holds another series than the one that is being resumed; restore that one, or start afresh with inflow.overwrite and without --resume");
}
}

/** Whether a file is a list of these vectors, to the digits that any writer keeps. */
private static boolean holds(Path file, double[] vectors) {
return Files.exists(FoamStream.onDisk(file)) && FoamStream.read(file, false, stream -> {
int count = stream.openList();
double allowed = 1e-4 * Vectors.peak(vectors);
for (int k = 0; k < vectors.length && 3 * count == vectors.length; k++) {
if (k % 3 == 0) { stream.expect("("); }
if (Math.abs(stream.scalar() - vectors[k]) > allowed) { return false; }
if (k % 3 == 2) { stream.expect(")"); }
}
return 3 * count == vectors.length;
});
}

    @Override
    public double bytesPerField() {
        return 50.0 * points.count() + 8192;
    }

    private Path fileOf(long index) {
        return folder.resolve(times.label(index))
                .resolve("U");
    }

    @Override
    public void begin(long kept) throws IOException {
        if (kept > 0 && !Files.exists(FoamStream.onDisk(fileOf(kept - 1)))) {
            throw SeriesWriter.missing(fileOf(kept - 1));
        }
        StagedFiles.write(folder.resolve("points"), list(points.xyz(), 0));
        Files.deleteIfExists(folder.resolve("points.gz"));
// Times left by another series would be interpolated into this one. Other fields' files are not ours.
for (Path time : FoamCase.times(folder).tailMap(kept == 0 ? Double.NEGATIVE_INFINITY : times.at(kept) - times.interval() / 2).values()) {
for (Path file : List.of(time.resolve("U"), time.resolve("U.gz"), StagedFiles.scratchFor(time.resolve("U")))) { Files.deleteIfExists(file); }
time.toFile().delete();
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
