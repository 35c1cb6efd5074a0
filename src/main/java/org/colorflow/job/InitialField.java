package org.colorflow.job;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Positions;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamCells;
import org.colorflow.io.foam.FoamField;
import org.colorflow.kind.InflowPlan;
import org.colorflow.synthesis.InflowSeries;

/** Fills an OpenFOAM case's cells with the first field of a series. The user's own U is kept, in the case or in the output folder. */
final class InitialField {
    private final Job job;
    private final InflowPlan plan;
    private final FoamCase foam;

    /** Empty unless the scenario asks for one. It fails now if a file that is needed is missing. */
    static Optional<InitialField> of(Job job, InflowPlan plan) {
        return plan.settings().initialField() ? Optional.of(new InitialField(job, plan)) : Optional.empty();
    }

    private InitialField(Job job, InflowPlan plan) {
        this.job = job;
        this.plan = plan;
        foam = requireNonNull(plan.in().scales().foam());
        for (Path root : foam.roots()) {
            Path file = FoamCase.fileOf(foam.startingVelocity(root));
            String cause =
                    "there is no " + file + " to take the boundary conditions from; write it, with any internalField";
            job.source().require(Files.exists(file), "inflow.initial_field", cause);
        }
    }

    void write(InflowSeries series) {
        Inlet inlet = plan.inlet();
        List<FoamCells> parts = Lists.map(foam.roots(), root -> FoamCells.read(foam, root));
        DoubleSummaryStatistics reach = parts.stream()
                .flatMapToDouble(cells -> Arrays.stream(inlet.frame().coordinate(cells.corners(), 0)))
                .summaryStatistics();
        boolean cyclic = foam.isCyclic(plan.settings().points().patchName());
        double length = cyclic ? reach.getMax() - reach.getMin() : Double.POSITIVE_INFINITY;
        List<Path> starts = Lists.map(foam.roots(), foam::startingVelocity);
        boolean inPlace = plan.settings().overwrite();
        Path aside = job.out().resolve(inPlace ? "replaced" : "initial");
        try (StagedFiles inCase = new StagedFiles(foam.folder());
                StagedFiles beside = new StagedFiles(aside)) {
            Map<Path, List<Integer>> byFile = IntStream.range(0, parts.size())
                    .boxed()
                    .collect(Collectors.groupingBy(part -> FoamCase.fileOf(starts.get(part))));
            for (Path file : byFile.keySet()) {
                List<Integer> own = requireNonNull(byFile.get(file));
                String name = foam.folder().relativize(file).toString();
                List<Positions> cells = Lists.map(
                        own,
                        part -> inlet.target()
                                .positionsOfCells(inlet.frame(), parts.get(part).centres()));
                List<double[]> fields = Lists.map(cells, at -> series.firstIn(inlet, at, length));
                boolean single = parts.get(0).singlePrecision();
                (inPlace ? inCase : beside)
                        .add(name, FoamField.replaced(file, Lists.map(own, starts::get), fields, single));
                if (inPlace && !Files.exists(aside.resolve(name))) {
                    beside.add(name, out -> Files.copy(file, out));
                }
            }
            beside.commit();
            inCase.commit();
        }
        String filled = "the initial U of "
                + parts.stream().mapToLong(cells -> cells.centres().length / 3).sum() + " cells"
                + (Double.isFinite(length) ? ", periodic along the flow," : "");
        if (inPlace) {
            job.monitor().note("wrote " + filled + " into the case; the one that it had is in " + aside);
        } else {
            job.monitor()
                    .warning(
                            filled + " is in " + aside
                                    + ", since the case has a U of its own; copy it over that one, or set inflow.overwrite to true");
        }
    }
}
