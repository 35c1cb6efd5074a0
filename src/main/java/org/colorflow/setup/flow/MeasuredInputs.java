package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Channel;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.array.ArrayFile;
import org.colorflow.io.array.ReferenceFile;
import org.colorflow.io.array.SpectraFile;
import org.colorflow.io.table.MoserSpectra;
import org.colorflow.io.table.ProfileTable;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ResolutionLadder;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.ModelSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.LineSpectraPair;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Origin;
import org.colorflow.statistics.ProfileReference;
import org.colorflow.statistics.Spectra;
import org.colorflow.statistics.SpectraEstimate;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/** Reads the files of a flow with measured statistics, and checks them against each other. */
public final class MeasuredInputs {

    /** Reynolds numbers further apart than this describe different flows. */
    static final double SAME_REYNOLDS = 0.05;

    /** Measured spectra are those of a channel. */
    private static final Geometry GEOMETRY = Channel.GEOMETRY;

    private MeasuredInputs() {}

    /** The data, with the units that their file remembers. */
    public record Read(FlowData data, SpectraFile.@Nullable Units units) {}

    public static Read read(ScenarioFile source, Workers workers, Monitor monitor) {
        FlowSettings flow = source.flow();
        ModelSettings.Modes wanted = requireNonNull(source.model().modes());
        Path statistics = requireNonNull(flow.statistics());
        LineSpectraPair measured = Files.isDirectory(statistics) ? MoserSpectra.read(statistics) : null;
        SpectraFile file = measured != null
                ? estimate(measured, workers)
                : ArrayFile.isOne(statistics) ? SpectraFile.read(statistics) : null;
        ProfileTable table = file == null ? ProfileTable.read(GEOMETRY, statistics, flow.reTau()) : null;
        MeanFlow mean =
                mean(source, monitor, flow, file == null ? requireNonNull(table).reTau() : file.reTau(), file != null);
        List<ModeStatistics> modes;
        if (file == null) {
            modes = List.of(tableMode(source, wanted, requireNonNull(table)));
            if (table.hasMeanVelocity() && !statistics.equals(flow.meanVelocity())) {
                monitor.warning(
                        statistics
                                + " has a mean velocity, so it may hold the whole flow's stresses and not one mode's; such a file belongs in flow.reference");
            }
        } else if (wanted.list() == null) {
            modes = file.spectra().select(requireNonNull(wanted.energyFraction()));
        } else {
            List<List<Double>> listed = requireNonNull(wanted.list());
            modes = source.blaming(
                    "model.modes",
                    () -> Lists.map(listed, k -> file.spectra().find(new Wavenumber(k.get(0), k.get(1)))));
        }
        requireDistinctAndEnergetic(source, modes);
        Stream.ofNullable(table).flatMap(read -> read.warnings().stream()).forEach(monitor::warning);
        Origin origin = measured != null ? Origin.estimatedFrom(measured.key()) : Origin.MEASURED;
        FlowData.References references = references(source, mean, Lists.map(modes, ModeStatistics::k), monitor);
        Spectra spectra = file != null && wanted.list() == null ? file.spectra() : null;
        FlowData data = new FlowData(mean, modes, spectra, null, origin, references);
        return new Read(data, file == null ? null : file.units());
    }

    static FlowData.References references(ScenarioFile source, MeanFlow mean, List<Wavenumber> modes, Monitor monitor) {
        Path reference = source.flow().reference();
        ModeReference mode = reference != null && ArrayFile.isOne(reference) ? ReferenceFile.read(reference) : null;
        if (mode != null
                && (!mean.geometry().takesMeasuredSpectra() || modes.stream().noneMatch(k -> k.matches(mode.k())))) {
            String cause = "it holds a channel's mode " + mode.k()
                    + ", which is not in model.modes; add that mode, or remove the reference";
            throw source.problem("flow.reference", cause);
        }
        ProfileReference profiles = reference == null || mode != null
                ? null
                : mean.geometry().takesMeasuredSpectra()
                        ? ProfileTable.read(GEOMETRY, reference, mean.reTau()).asReference()
                        : UserProfiles.reference(mean.geometry(), reference, source);
        double reTau = (mode != null ? mode.reTau() : profiles != null ? profiles.reTau() : OptionalDouble.empty())
                .orElse(mean.reTau());
        if (Math.abs(reTau / mean.reTau() - 1) > SAME_REYNOLDS) {
            monitor.warning("flow.reference is for Re_tau = " + Text.number(reTau) + " but the flow is at "
                    + Text.number(mean.reTau()) + ", so part of their difference is not an error of the model");
        }
        return new FlowData.References(mode, profiles);
    }

    static void requireSameReynolds(ScenarioFile source, @Nullable Double stated, OptionalDouble carried, String what) {
        if (stated != null && carried.isPresent() && Math.abs(stated / carried.getAsDouble() - 1) > SAME_REYNOLDS) {
            String cause = "the " + what + " are for Re_tau = " + Text.number(carried.getAsDouble())
                    + "; remove this key, or give " + what + " at " + Text.number(stated);
            throw source.problem("flow.re_tau", cause);
        }
    }

    private static SpectraFile estimate(LineSpectraPair measured, Workers workers) {
        Spectra spectra = SpectraEstimate.of(measured, ResolutionLadder.least(measured.reTau()), workers);
        return new SpectraFile(spectra, OptionalDouble.of(measured.reTau()), null);
    }

    private static MeanFlow mean(
            ScenarioFile source, Monitor monitor, FlowSettings flow, OptionalDouble carried, boolean authoritative) {
        Double stated = flow.reTau();
        requireSameReynolds(source, stated, carried, "statistics");
        Double known =
                carried.isPresent() && (authoritative || stated == null) ? (Double) carried.getAsDouble() : stated;
        ProfileTable mean =
                flow.meanVelocity() == null ? null : ProfileTable.read(GEOMETRY, flow.meanVelocity(), known, "y", "U");
        OptionalDouble ofMean = mean == null ? OptionalDouble.empty() : mean.reTau();
        String missing = "it is missing, and the files do not carry it; add it";
        double reTau = known != null ? known : ofMean.orElseThrow(() -> source.problem("flow.re_tau", missing));
        if (mean == null) {
            return MeanFlow.cess(GEOMETRY, reTau);
        }
        if (Math.abs(ofMean.orElse(reTau) / reTau - 1) > SAME_REYNOLDS) {
            monitor.warning("the mean profile is for Re_tau = " + Text.number(ofMean.getAsDouble())
                    + " but the statistics are for " + Text.number(reTau));
        }
        MeanFlow channel = MeanFlow.tabulated(GEOMETRY, reTau, mean.y(), mean.meanVelocity());
        mean.warnings().forEach(monitor::warning);
        // The log law's speed at the centre, or the laminar one if that is less.
        double ratio = channel.topSpeed() / Math.min(reTau / 2, 2.5 * Math.log1p(reTau) + 5.5);
        if (!(ratio > 0.5 && ratio < 2)) {
            monitor.warning("the mean profile's centre speed is " + Text.number(channel.topSpeed())
                    + ", far from that of a turbulent channel; is it in friction units?");
        }
        return channel;
    }

    private static ModeStatistics tableMode(ScenarioFile source, ModelSettings.Modes wanted, ProfileTable table) {
        List<List<Double>> list = wanted.list();
        if (list == null || list.size() != 1) {
            throw source.problem(
                    "model.modes",
                    "a table of statistics describes one mode; give its wavenumbers as [[kx, kz]], or use spectra");
        }
        return new ModeStatistics(new Wavenumber(list.get(0).get(0), list.get(0).get(1)), table.stresses());
    }

    private static void requireDistinctAndEnergetic(ScenarioFile source, List<ModeStatistics> modes) {
        Set<Wavenumber> seen = new HashSet<>();
        for (ModeStatistics mode : modes) {
            source.require(seen.add(mode.k()), "model.modes", "the mode " + mode.k() + " is listed twice; keep one");
            source.require(
                    mode.stresses().energy() > 0,
                    "model.modes",
                    "the statistics give the mode " + mode.k() + " no energy; choose another");
        }
        source.require(!modes.isEmpty(), "flow.statistics", "every mode is empty; check the file");
    }

    /** One-dimensional spectra, with the units that their file remembers. */
    public record Lines(LineSpectraPair spectra, SpectraFile.@Nullable Units units) {}

    /** From a folder of them, or from two-dimensional ones; {@code reTau} serves if the file has none. */
    static Lines lines(Path path, double reTau) {
        if (Files.isDirectory(path)) {
            return new Lines(MoserSpectra.read(path), null);
        }
        SpectraFile file = SpectraFile.read(path);
        if (file.spectra().kx().length < 2
                || file.spectra().kz().length < 2
                || !file.spectra().total().real().containsKey(Stress.UV)) {
            throw new BadInputException(
                    path + ": it needs uv, and at least two wavenumbers each way; write it with the spectra command");
        }
        return new Lines(file.spectra().lines(file.reTau().orElse(reTau)), file.units());
    }

    /** Statistics that only constrain a completion from their own profiles, with the units that their file remembers. */
    public record Constraints(ProfileInputs inputs, SpectraFile.@Nullable Units units) {}

    public static Constraints asConstraints(ScenarioFile source, Monitor monitor) {
        FlowSettings flow = source.flow();
        Lines lines = lines(requireNonNull(flow.statistics()), requireNonNullElse(flow.reTau(), Double.NaN));
        OptionalDouble reTau =
                DoubleStream.of(lines.spectra.reTau()).filter(Double::isFinite).findFirst();
        MeanFlow mean = mean(source, monitor, flow, reTau, true);
        String key =
                new Digest().add(lines.spectra.key()).add(mean.definition()).hex();
        String remark = "The modes are completed together, from the statistics' profiles and one-dimensional spectra.";
        Origin origin = new Origin("DNS", "", false, List.of(remark));
        GivenProfiles given = new GivenProfiles(mean, lines.spectra.profiles(), origin, key);
        FlowData.References references = references(source, mean, List.of(), monitor);
        return new Constraints(new ProfileInputs(given, references, null, lines.spectra), lines.units);
    }
}
