package org.colorflow.io.foam;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.inlet.Points;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.TextFiles;
import org.colorflow.io.Timeline;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Plane;

/**
 * OpenFOAM's boundaryData for timeVaryingMappedFixedValue, in the one form that all versions read: ASCII lists with no
 * header.
 *
 * @param folder constant/boundaryData/PATCH
 * @param repeats how many further times are links to those of the series, in turn
 */
public record FoamSeries(Path folder, Points points, Timeline times, long repeats) implements SeriesWriter {
    public static final List<String> FILES = List.of("constant/boundaryData");

    /** Of the greatest speed; as many as OpenFOAM itself writes unless told otherwise. */
    private static final int DIGITS = 6;

    /** About what the three numbers of a point take. */
    private static final int BYTES_PER_POINT = 25;

    @Override
    public List<String> ownFiles() {
        return FILES;
    }

    /** The series of a patch, in a case or in a folder that stands for one. */
    public static FoamSeries in(Path foamCase, String patch, Points points, Timeline times, long repeats) {
        return new FoamSeries(BoundaryData.folder(foamCase, patch), points, times, repeats);
    }

    /** The entry for the patch in 0/U. Mapping by the nearest point is exact at face centres; the default is not. */
    @Override
    public Optional<Handover> handover(long fields) {
        return Optional.of(new Handover(
                "boundary_condition.txt",
                folder.getFileName()
                        + "\n{\n    type        timeVaryingMappedFixedValue;\n    mapMethod   nearest;\n    offset      (0 0 0);\n    setAverage  off;\n}\n",
                file -> "Paste " + file + " into the boundaryField of 0/U, and end the run by t = "
                        + times.label(fields + repeats - 1)
                        + ": OpenFOAM holds the last plane without a warning."));
    }

    @Override
    public boolean holdsOthersData() {
        return FoamCase.times(folder).values().stream().anyMatch(FoamSeries::hasVelocity);
    }

    private static boolean hasVelocity(Path time) {
        return Files.exists(FoamStream.onDisk(time.resolve("U")));
    }

    @Override
    public void requireRoomBesideOthers() {
        Optional<Path> other = FoamCase.times(folder).values().stream()
                .flatMap(time -> TextFiles.list(time).stream())
                .filter(file -> !file.getFileName().toString().matches("U|U\\.gz|\\..*"))
                .findFirst();
        if (other.isPresent() && !holds(folder.resolve("points"), points.xyz())) {
            throw new BadInputException(
                    other.get() + " is mapped from " + folder.resolve("points")
                            + ", which are not these faces' centres and would be replaced; move the other fields away, or write them at the centres");
        }
    }

    @Override
    public void requireOwn(long kept, Supplier<double[]> first) {
        long earlier = FoamCase.times(folder).headMap(times.at(kept) - times.interval() / 2).values().stream()
                .filter(FoamSeries::hasVelocity)
                .count();
        if (holdsOthersData() && (earlier > kept || !holds(fileOf(0), first.get()))) {
            throw new BadInputException(
                    folder
                            + " holds another series than the one that is being resumed; restore that one, or start afresh with inflow.overwrite and without --resume");
        }
    }

    /** Whether a file is a list of these vectors, to the digits that any writer keeps. */
    private static boolean holds(Path file, double[] vectors) {
        Predicate<double[]> same = found -> found.length == vectors.length
                && Vectors.peak(Vectors.minus(found, vectors)) <= 1e-4 * Vectors.peak(vectors);
        return FoamStream.exists(file) && FoamStream.read(file, false, stream -> same.test(stream.numbers(3)));
    }

    @Override
    public double bytesPerField() {
        return 1.2 * BYTES_PER_POINT * points.count() + 8192;
    }

    @Override
    public String describe(long fields) {
        double each = (double) BYTES_PER_POINT * points.count();
        return fields + " files of about " + Text.bytes(each) + ", each in a folder, " + Text.bytes(fields * each)
                + " in all" + (repeats > 0 ? ", and " + repeats + " links" : "");
    }

    private Path fileOf(long index) {
        return folder.resolve(times.label(index)).resolve("U");
    }

    @Override
    public void begin(long kept) throws IOException {
        if (kept > 0 && !Files.exists(FoamStream.onDisk(fileOf(kept - 1)))) {
            throw SeriesWriter.missing(fileOf(kept - 1));
        }
        StagedFiles.write(folder.resolve("points"), FoamList.exact(points.xyz()));
        Files.deleteIfExists(folder.resolve("points.gz"));
        // Times left by another series would be interpolated into this one. Other fields' files are not ours.
        double from = kept == 0 ? Double.NEGATIVE_INFINITY : times.at(kept) - times.interval() / 2;
        for (Path time :
                FoamCase.times(folder).tailMap(from, true).descendingMap().values()) {
            if (Files.isSymbolicLink(time) && Files.readSymbolicLink(time).getNameCount() == 1) {
                // A loop's link: what lies through it is another time's.
                Files.delete(time);
                continue;
            }
            for (Path file :
                    List.of(time.resolve("U"), time.resolve("U.gz"), StagedFiles.scratchFor(time.resolve("U")))) {
                Files.deleteIfExists(file);
            }
            time.toFile().delete();
        }
    }

    @Override
    public void write(long index, Plane plane) {
        StagedFiles.writeQuickly(fileOf(index), FoamList.rounded(plane.velocity(), DIGITS));
    }

    /** A time that has other fields keeps its folder, and only its U is a link. */
    @Override
    public void finish(long count) throws IOException {
        for (long index = count; index < count + repeats; index++) {
            Path time = folder.resolve(times.label(index));
            String original = times.label(index % count);
            Files.createSymbolicLink(
                    Files.isDirectory(time) ? fileOf(index) : time,
                    Files.isDirectory(time) ? Path.of("..", original, "U") : Path.of(original));
        }
    }
}
