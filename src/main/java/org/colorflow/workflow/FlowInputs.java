package org.colorflow.workflow;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.ModeReference;
import org.colorflow.channel.ModeStatistics;
import org.colorflow.channel.Spectra;
import org.colorflow.channel.StressProfiles;
import org.colorflow.channel.Wavenumber;
import org.colorflow.io.ArrayFile;
import org.colorflow.io.MoserSpectra;
import org.colorflow.io.ProfileTable;
import org.colorflow.io.ReferenceFile;
import org.colorflow.io.SpectraFile;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.jspecify.annotations.Nullable;

/**
 * A flow scenario's files, read and checked against each other.
 *
 * @param modes the modes to model
 * @param spectra all the data's modes, if {@code modes} were picked from them to make a physical field
 * @param estimated whether the statistics were built from one-dimensional spectra
 */
record FlowInputs(
        Channel channel,
        List<ModeStatistics> modes,
        @Nullable Spectra spectra,
        boolean estimated,
        @Nullable ModeReference modeReference,
        @Nullable ProfileTable profileReference) {

    /** Reynolds numbers further apart than this describe different flows. */
    static final double SAME_REYNOLDS = 0.05;

    static FlowInputs read(Job job) {
        ScenarioFile source = job.source();
        Scenario.Flow flow = requireNonNull(job.scenario().flow());
        Scenario.Modes wanted = requireNonNull(job.scenario().model().modes());
        boolean estimated = Files.isDirectory(flow.statistics());
        SpectraFile file = estimated
                ? MoserSpectra.read(flow.statistics(), job.workers())
                : ArrayFile.isOne(flow.statistics()) ? SpectraFile.read(flow.statistics()) : null;
        ProfileTable table = file == null ? ProfileTable.read(flow.statistics(), flow.reTau()) : null;
        Channel channel =
                channel(job, flow, file == null ? requireNonNull(table).reTau() : file.reTau(), file != null);
        List<ModeStatistics> modes;
        if (file == null) {
            modes = List.of(tableMode(source, wanted, requireNonNull(table)));
            if (table.hasMeanVelocity() && !flow.statistics().equals(flow.meanVelocity())) {
                job.listener()
                        .warning(
                                flow.statistics()
                                        + " has a mean velocity, so it may hold the whole flow's stresses and not one mode's; such a file belongs in flow.reference");
            }
        } else if (wanted.list() == null) {
            modes = file.spectra().select(requireNonNull(wanted.energyFraction()));
        } else {
            modes = source.blaming(
                    "model.modes",
                    () -> requireNonNull(wanted.list()).stream()
                            .map(k -> file.spectra().find(new Wavenumber(k.get(0), k.get(1))))
                            .toList());
        }
        requireDistinctAndEnergetic(source, modes);
        Path reference = flow.reference();
        ModeReference mode = reference != null && ArrayFile.isOne(reference) ? ReferenceFile.read(reference) : null;
        if (mode != null && modes.stream().noneMatch(each -> each.k().matches(mode.k()))) {
            throw source.problem(
                    "flow.reference",
                    "it holds the mode " + mode.k()
                            + ", which is not in model.modes; add that mode, or remove the reference");
        }
        ProfileTable profiles = reference != null && mode == null ? readProfiles(reference, channel) : null;
        return new FlowInputs(
                channel,
                modes,
                file != null && wanted.list() == null ? file.spectra() : null,
                estimated,
                mode,
                profiles);
    }

    private static ProfileTable readProfiles(Path file, Channel channel) {
        ProfileTable table = ProfileTable.read(file, channel.reTau());
        // Reading the columns now finds their faults before any work starts.
        if (table.hasStresses()) {
            table.stresses();
        }
        if (table.hasMeanVelocity() || !table.hasStresses()) {
            table.meanVelocity();
        }
        return table;
    }

    private static Channel channel(Job job, Scenario.Flow flow, OptionalDouble carried, boolean authoritative) {
        Double stated = flow.reTau();
        if (stated != null && carried.isPresent() && Math.abs(stated / carried.getAsDouble() - 1) > SAME_REYNOLDS) {
            throw job.source()
                    .problem(
                            "flow.re_tau",
                            "the statistics are for Re_tau = " + Text.number(carried.getAsDouble())
                                    + "; remove this key, or give statistics at " + Text.number(stated));
        }
        Double known =
                carried.isPresent() && (authoritative || stated == null) ? (Double) carried.getAsDouble() : stated;
        ProfileTable mean =
                flow.meanVelocity() == null ? null : ProfileTable.read(flow.meanVelocity(), known, "y", "U");
        OptionalDouble ofMean = mean == null ? OptionalDouble.empty() : mean.reTau();
        double reTau = known != null
                ? known
                : ofMean.orElseThrow(() ->
                        job.source().problem("flow.re_tau", "it is missing, and the files do not carry it; add it"));
        if (mean == null) {
            return Channel.cess(reTau);
        }
        if (Math.abs(ofMean.orElse(reTau) / reTau - 1) > SAME_REYNOLDS) {
            job.listener()
                    .warning("the mean profile is for Re_tau = " + Text.number(ofMean.getAsDouble())
                            + " but the statistics are for " + Text.number(reTau));
        }
        Channel channel = Channel.tabulated(reTau, mean.y(), mean.meanVelocity());
        double ratio = channel.velocityAt(0) / Channel.cess(reTau).velocityAt(0);
        if (!(ratio > 0.5 && ratio < 2)) {
            job.listener()
                    .warning("the mean profile's centre speed is " + Text.number(channel.velocityAt(0))
                            + ", far from that of a turbulent channel; is it in friction units?");
        }
        return channel;
    }

    private static ModeStatistics tableMode(ScenarioFile source, Scenario.Modes wanted, ProfileTable table) {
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
            if (!seen.add(mode.k())) {
                throw source.problem("model.modes", "the mode " + mode.k() + " is listed twice; keep one");
            }
            if (!(mode.stresses().energy() > 0)) {
                throw source.problem(
                        "model.modes", "the statistics give the mode " + mode.k() + " no energy; choose another");
            }
        }
        if (modes.isEmpty()) {
            throw source.problem("flow.statistics", "every mode is empty; check the file");
        }
    }

    /** The longest wavelength in one direction, among all the data's modes if the field is physical. */
    double period(ToDoubleFunction<Wavenumber> component) {
        return 2
                * Math.PI
                / (spectra == null ? modes : spectra.modes())
                        .stream()
                                .mapToDouble(mode -> component.applyAsDouble(mode.k()))
                                .filter(k -> k > 0)
                                .min()
                                .orElse(1);
    }

    FlowInputs onSpan(double span, double fraction) {
        Spectra binned = requireNonNull(spectra).onSpan(span);
        return new FlowInputs(channel, binned.select(fraction), binned, estimated, null, profileReference);
    }

    boolean physical() {
        return spectra != null;
    }

    /** The stresses of the modelled modes. */
    StressProfiles modelled() {
        return ModeStatistics.total(modes, physical());
    }

    /** The same, with the modes that a physical field leaves out. */
    StressProfiles whole() {
        return spectra == null ? modelled() : spectra.total();
    }

    @Nullable
    StressProfiles outsideStresses() {
        return profileReference != null && profileReference.hasStresses() ? profileReference.stresses() : null;
    }
}
