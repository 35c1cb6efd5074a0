package org.colorflow.io.snapshot;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.FileErrors;
import org.colorflow.snapshots.Snapshot;
import org.colorflow.snapshots.Volume;
import org.jspecify.annotations.Nullable;

/** Snapshots that are files of arrays. The order of their axes is settled by the first. */
public final class SnapshotFiles implements SnapshotSource {
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            Map.entry("x", "x|xc|xm|x_?coor\\w*"),
            Map.entry("y", "y|yc|ym|y_?coor\\w*"),
            Map.entry("z", "z|zc|zm|z_?coor\\w*"),
            Map.entry("u", "u|u_?x|v_?x|velocity_?x"),
            Map.entry("v", "v|u_?y|v_?y|velocity_?y"),
            Map.entry("w", "w|u_?z|v_?z|velocity_?z"),
            Map.entry("time", "t|time"),
            Map.entry("velocity", "velocity|vel|u"));
    private static final List<String> ORDERS = List.of("xyz", "zyx", "xzy", "yxz", "yzx", "zxy");

    /** An order is plainly the right one if its divergence is below this share of another's. */
    private static final double PLAINLY = 0.6;

    private final List<Path> places;
    private final Map<String, String> names;
    private final @Nullable Path grid;
    private @Nullable String order;
    private String reason = "as snapshots.order says";

    /** {@code names} are those that the user gave, by what they stand for; {@code grid} is a file or a folder that holds the coordinates. */
    public SnapshotFiles(List<Path> places, Map<String, String> names, @Nullable Path grid, @Nullable String order) {
        this.places = places;
        this.names = names;
        this.grid = grid;
        this.order = order;
    }

    @Override
    public List<Path> places() {
        return places;
    }

    @Override
    public String understood() {
        return "arrays indexed [" + String.join(", ", String.valueOf(order).split("", 3)) + "], " + reason;
    }

    @Override
    public Snapshot read(Path place) {
        return within(place, store -> {
            List<String> axisNames = new ArrayList<>();
            List<double[]> axes = new ArrayList<>();
            for (String axis : List.of("x", "y", "z")) {
                Optional<String> own = grid == null ? find(store, axis) : Optional.empty();
                axisNames.add(own.orElse(""));
                axes.add(own.isPresent() ? store.vector(own.get()) : fromGrid(place, axis));
            }
            List<Volume> velocity = velocity(store);
            Optional<String> clock = find(store, "time");
            double time = clock.isPresent() ? store.vector(clock.get())[0] : Double.NaN;
            Function<String, Snapshot> inOrder = letters -> {
                UnaryOperator<Volume> turned =
                        v -> v.withAxes(letters.indexOf('x'), letters.indexOf('y'), letters.indexOf('z'));
                return new Snapshot(axes, Lists.map(velocity, turned), time);
            };
            List<String> allowed = order == null ? ORDERS : Lists.filter(ORDERS, order::equals);
            List<String> fitting = Lists.filter(allowed, letters -> {
                int[] shape =
                        letters.chars().map(axis -> axes.get(axis - 'x').length).toArray();
                return Lists.all(velocity, volume -> Arrays.equals(volume.shape(), shape));
            });
            if (fitting.isEmpty()) {
                Stream<String> shapes = velocity.stream()
                        .map(volume -> Arrays.toString(volume.shape()))
                        .distinct();
                throw new BadInputException("the shapes of u, v and w, "
                        + shapes.collect(Collectors.joining(" and "))
                        + ", do not fit x, y and z, which have "
                        + Text.join(", ", axes, axis -> String.valueOf(axis.length))
                        + " points; give one time in each file, with all components on one grid"
                        + (order == null ? "" : ", indexed " + order));
            }
            if (order == null) {
                String named = find(store, "u").stream()
                        .flatMap(name -> store.axesOf(name).stream())
                        .map(name -> axisNames.contains(name)
                                ? "xyz".substring(axisNames.indexOf(name)).substring(0, 1)
                                : name.toLowerCase(Locale.ROOT).replaceFirst("^(.*/)?n?([xyz])$|.*", "$2"))
                        .collect(Collectors.joining());
                order = settle(fitting, named, store.hasUsualOrder(), inOrder);
            }
            return inOrder.apply(order);
        });
    }

    /** Where lengths are equal, [x, y, z] is taken only if it is the format's custom and not plainly wrong, or if it is plainly right. */
    private String settle(List<String> fitting, String labelled, boolean usual, Function<String, Snapshot> inOrder) {
        if (fitting.size() == 1 || fitting.contains(labelled)) {
            reason = fitting.size() == 1 ? "as their lengths show" : "as the file says";
            return fitting.size() == 1 ? fitting.get(0) : labelled;
        }
        ToDoubleFunction<String> divergence = letters -> inOrder.apply(letters).divergence();
        String best = Collections.min(fitting, Comparator.comparingDouble(divergence));
        boolean plain = fitting.stream()
                .filter(other -> !other.equals(best))
                .allMatch(other -> divergence.applyAsDouble(best) < PLAINLY * divergence.applyAsDouble(other));
        if (plain ? best.equals("xyz") : usual && fitting.contains("xyz")) {
            reason = plain ? "as continuity confirms" : "by default; the lengths would allow another snapshots.order";
            return "xyz";
        }
        throw new BadInputException("the order of its axes is ambiguous, as it could be " + String.join(" or ", fitting)
                + "; set snapshots.order" + (plain ? ", for which continuity suggests " + best : ""));
    }

    private List<Volume> velocity(ArrayStore store) throws IOException {
        Optional<String> whole = find(store, "v").isEmpty() ? find(store, "velocity") : Optional.empty();
        List<Volume> components = new ArrayList<>();
        Volume all = whole.isPresent() ? store.volume(whole.get()) : null;
        for (int c = 0; c < 3; c++) {
            if (all != null && (all.shape().length != 4 || (all.shape()[0] != 3 && all.shape()[3] != 3))) {
                throw new BadInputException("its velocity has the shape " + Arrays.toString(all.shape())
                        + "; give u, v and w, or one array with the three components on its first or last axis");
            }
            String letter = "uvw".substring(c, c + 1);
            components.add(
                    all != null ? all.slice(all.shape()[0] == 3 ? 0 : 3, c) : store.volume(require(store, letter)));
        }
        return components;
    }

    /** From snapshots.grid, or else from x.npy and its like beside the snapshot. */
    private double[] fromGrid(Path place, String axis) {
        Path file = grid != null && !Files.isDirectory(grid)
                ? grid
                : (grid == null ? place : grid.resolve("any")).resolveSibling(names.getOrDefault(axis, axis) + ".npy");
        if (!Files.exists(file)) {
            throw new BadInputException("it has no coordinate " + names.getOrDefault(axis, axis) + ", and there is no "
                    + file + "; set snapshots.names." + axis + ", or snapshots.grid to a file that holds x, y and z");
        }
        return within(file, store -> store.vector(store instanceof ArrayStore.Lone ? axis : require(store, axis)));
    }

    private Optional<String> find(ArrayStore store, String meaning) throws IOException {
        String given = names.get(meaning);
        List<String> all = store.names();
        Predicate<String> exactly = name -> name.equals(given == null ? meaning : given.replaceFirst("^/", ""));
        String spelling = given == null ? "(?i)" + SPELLINGS.get(meaning) : Pattern.quote(given);
        List<String> found = Lists.filter(all, exactly);
        Predicate<String> spelled = name -> name.replaceFirst(".*/", "").matches(spelling);
        found = found.size() == 1 ? found : Lists.filter(all, spelled);
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private String require(ArrayStore store, String meaning) throws IOException {
        String all = store.names().stream().limit(20).map(Text::quote).collect(Collectors.joining(", "));
        return find(store, meaning)
                .orElseThrow(() ->
                        new BadInputException("no one array is " + Text.quote(names.getOrDefault(meaning, meaning))
                                + "; set snapshots.names." + meaning + " to one of " + all));
    }

    private interface Reader<T> {
        T read(ArrayStore store) throws IOException;
    }

    private static <T> T within(Path file, Reader<T> reader) {
        try (ArrayStore store = ArrayStore.open(file)) {
            return reader.read(store);
        } catch (BadInputException e) {
            throw String.valueOf(e.getMessage()).startsWith(file.toString()) ? e : e.at(file);
        } catch (FileSystemException e) {
            throw FileErrors.reading(file, e);
        } catch (IOException | RuntimeException | InternalError e) {
            // The libraries trust the sizes in a file, so damage can surface as any of these.
            throw new BadInputException(file + ": it is truncated or damaged; copy it again, or leave it out", e);
        }
    }
}
