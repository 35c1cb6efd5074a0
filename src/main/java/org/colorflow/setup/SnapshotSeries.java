package org.colorflow.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.TextFiles;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamField;
import org.colorflow.io.snapshot.FoamSnapshots;
import org.colorflow.io.snapshot.SnapshotFiles;
import org.colorflow.io.snapshot.SnapshotSource;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.scenario.SnapshotSettings;

/** Finds the snapshots that a scenario names. */
public final class SnapshotSeries {
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
    private static final String SNAPSHOT_NAME = "(?i)(?![xyz]\\.npy|grid\\.|\\.).*\\.(npz|npy|mat|h5|hdf5?|nc4?)";

    private SnapshotSeries() {}

    public static SnapshotSource of(ScenarioFile source, SnapshotSettings settings) {
        Set<Path> all = new LinkedHashSet<>();
        for (Path pattern : settings.files()) {
            List<Path> own = matching(pattern)
                    .flatMap(SnapshotSeries::inside)
                    .filter(file -> settings.grid() == null || !StagedFiles.isSame(file, settings.grid()))
                    .sorted(SnapshotSeries::byNumbers)
                    .toList();
            String cause = "no snapshot matches " + pattern
                    + "; correct the pattern, which starts at the scenario's folder. In an OpenFOAM case, a snapshot is a time whose U is not uniform";
            source.require(!own.isEmpty(), "snapshots.files", cause);
            all.addAll(own);
        }
        List<Path> found = all.stream().skip(settings.skip()).toList();
        source.require(!found.isEmpty(), "snapshots.skip", "it leaves no snapshot; lower it");
        String given = settings.order();
        String order = given == null ? null : given.toLowerCase(Locale.ROOT).replaceAll("[^xyz]", "");
        source.require(
                order == null
                        || (order.length() == 3 && order.chars().distinct().count() == 3),
                "snapshots.order",
                "give each of x, y and z once, such as zyx");
        Path first = found.get(0);
        if (Files.isDirectory(first)) {
            Path root = requireNonNull(first.getParent());
            boolean isPart = String.valueOf(root.getFileName()).matches("processor0|processors\\d+.*");
            FoamCase foam = new FoamCase(isPart ? requireNonNull(root.getParent()) : root);
            return new FoamSnapshots(foam, found, requireNonNullElse(order, "xyz"));
        }
        return new SnapshotFiles(found, settings.names().given(), settings.grid(), order);
    }

    /** Any part of a path may hold * and ?. */
    private static Stream<Path> matching(Path pattern) {
        Path whole = pattern.toAbsolutePath().normalize();
        Path parent = whole.getParent();
        if (Files.exists(whole) || parent == null) {
            return Stream.of(whole);
        }
        String quoted = Pattern.quote(String.valueOf(whole.getFileName()));
        String name = quoted.replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
        return matching(parent)
                .filter(Files::isDirectory)
                .flatMap(folder -> TextFiles.list(folder).stream())
                .filter(file -> file.getFileName().toString().matches("(?![xyz]\\.npy|\\.)" + name));
    }

    /** A file itself; a time folder itself; the times of a case; or else the arrays in a folder. */
    private static Stream<Path> inside(Path place) {
        if (!Files.isDirectory(place) || FoamField.varies(place.resolve("U"))) {
            return Stream.of(place);
        }
        List<Path> times = Stream.of(
                        place, FoamCase.fileOf(new FoamCase(place).roots().get(0)))
                .map(root -> Lists.filter(FoamCase.times(root).values(), time -> FoamField.varies(time.resolve("U"))))
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        return !times.isEmpty()
                ? times.stream()
                : TextFiles.list(place).stream()
                        .filter(file -> file.getFileName().toString().matches(SNAPSHOT_NAME));
    }

    /** So that field9 comes before field10. */
    private static int byNumbers(Path one, Path other) {
        Function<Path, double[]> numbers = path -> NUMBER.matcher(path.toString())
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
        int order = Arrays.compare(numbers.apply(one), numbers.apply(other));
        return order != 0 ? order : one.compareTo(other);
    }
}
