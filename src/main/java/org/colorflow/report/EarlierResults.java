package org.colorflow.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.io.FileErrors;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.TextFiles;
import org.colorflow.io.array.NpySeries;
import org.colorflow.io.foam.FoamSeries;
import org.colorflow.io.turbine.MannBoxSeries;
import org.colorflow.io.turbine.TurbSimSeries;
import org.colorflow.io.vtk.VtkSeries;

/** Moves aside what an earlier job left in an output folder, so that it is neither lost nor taken for this job's. */
public final class EarlierResults {
    public static final String INFLOW_CHECKPOINT = "inflow-checkpoint.bin";

    public static final String INFLOW_RECIPE = "inflow-recipe.bin";

    /** What stands for a recipe beside an older checkpoint. */
    public static final List<String> INFLOW_PARTS = List.of("inflow-modes.bin", "inflow-duct.bin");

    private static final String FOLDER = "earlier-results";

    private static final Pattern TABLES = Pattern.compile(
            "(wind_\\w+|stream_\\w+|stresses|energy|autocorrelation|spectra|profiles|frequency_response|budget_eigenvalues|wave_speed|convection|gamma_sweep|implied_mean)\\.csv|model\\.(npz|mat)|two_point\\.npz|mann\\.htc|boundary_condition\\.txt|(velocity|forcing)_omega.*\\.vts");
    private static final Pattern REPORT =
            Pattern.compile("summary\\.json|report\\.html|metrics\\.prom|" + TABLES.pattern());

    private EarlierResults() {}

    /** Before a series is begun: an earlier report, and a series in any format but that of {@code ownFiles}. */
    public static void beforeSeries(Path out, List<String> ownFiles, Collection<Path> inputs, Monitor monitor) {
        List<String> series = Lists.filter(series(out), name -> !ownFiles.contains(name));
        if (!series.isEmpty()) {
            move(out, Lists.concat(Lists.concat(series, checkpoint(out)), matching(out, REPORT)), inputs, monitor);
        }
    }

    /** Before a report is written: the tables that it will not replace and, unless it is of one, a series. */
    static void beforeReport(
            Path out, Set<String> written, boolean ofSeries, Collection<Path> inputs, Monitor monitor) {
        List<String> series = ofSeries ? List.of() : series(out);
        List<String> names =
                Lists.concat(series.isEmpty() ? series : Lists.concat(series, checkpoint(out)), matching(out, TABLES));
        move(out, Lists.filter(names, name -> !written.contains(name)), inputs, monitor);
    }

    /** A folder with no summary, or no checkpoint of inflow, is not ours, whatever its files are called. */
    private static List<String> matching(Path out, Pattern names) {
        List<Path> files = Files.exists(out.resolve("summary.json")) ? TextFiles.list(out) : List.of();
        return Lists.filter(Lists.map(files, file -> file.getFileName().toString()), names.asMatchPredicate());
    }

    /** The boundary data of a case stay where its solver needs them. */
    private static List<String> series(Path out) {
        List<String> ofOpenFoam = Files.exists(out.resolve("system")) ? List.of() : FoamSeries.FILES;
        List<String> names = Lists.flatMap(
                List.of(NpySeries.FILES, VtkSeries.FILES, TurbSimSeries.FILES, MannBoxSeries.FILES, ofOpenFoam),
                files -> files);
        boolean ours = Files.exists(out.resolve(INFLOW_CHECKPOINT));
        return Lists.filter(names, name -> ours && Files.exists(out.resolve(name)));
    }

    private static void move(Path out, List<String> names, Collection<Path> inputs, Monitor monitor) {
        List<String> moved = Lists.filter(
                names, name -> inputs.stream().noneMatch(input -> StagedFiles.isSame(input, out.resolve(name))));
        if (moved.isEmpty()) {
            return;
        }
        Path target = Stream.iterate(1, n -> n + 1)
                .map(n -> out.resolve(FOLDER + (n == 1 ? "" : "-" + n)))
                .filter(folder -> moved.stream().noneMatch(name -> Files.exists(folder.resolve(name))))
                .findFirst()
                .orElseThrow();
        try {
            for (String name : moved) {
                StagedFiles.requireFolder(requireNonNull(target.resolve(name).getParent()));
                Files.move(out.resolve(name), target.resolve(name));
            }
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
        out.resolve("constant").toFile().delete();
        monitor.note("moved an earlier job's " + String.join(", ", moved) + " to " + target);
    }

    private static List<String> checkpoint(Path out) {
        List<String> names = Lists.concat(List.of(INFLOW_CHECKPOINT, INFLOW_RECIPE), INFLOW_PARTS);
        return Lists.filter(names, name -> Files.exists(out.resolve(name)));
    }
}
