package org.colorflow.released;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.colorflow.Digest;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Inlet;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.duct.DuctJoining;
import org.colorflow.kind.duct.DuctTarget;
import org.colorflow.kind.duct.LayoutFile;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.section.TrimFit;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificates;
import org.colorflow.report.EarlierResults;
import org.colorflow.store.Fingerprint;
import org.colorflow.store.InflowCheckpoint;
import org.colorflow.store.ModeSetFile;
import org.colorflow.store.PreparedInflow;
import org.colorflow.store.Records;
import org.colorflow.store.SealedFormat;
import org.colorflow.store.StoredRecipe;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.Timing;

/**
 * Makes a recipe of what an earlier release kept in a folder.
 *
 * @param isSame judges how the scenario differs from the series', and may refuse it
 */
public record ReleasedSeries(Path out, InflowPlan plan, Predicate<List<String>> isSame) {
    public static final String STREAM = "inflow-stream.bin";

    /** The first version of the checkpoint that has a mode set beside it. The fixture of duct 1 is of this version. */
    public static final int WITH_MODES = 3;

    private static final int IN_EPOCHS = 4;

    /** By which a decomposition may change a stream's measures of its inlet. */
    private static final double ROUNDING = 2e-4;

    /** A duct of format 1 has its flow and its frame, but not its trim. */
    private record Parts(Inlet inlet, Function<ModeSet, Joining> joining) {}

    private Path part(int number) {
        return out.resolve(EarlierResults.INFLOW_PARTS.get(number));
    }

    /** {@code settings} are what the recipe is to note. */
    public Optional<StoredRecipe> ofCheckpoint(InflowCheckpoint saved, Fingerprint settings) {
        int version = saved.version();

        Parts parts = parts(saved.fingerprint().entries().containsKey("the duct's digest"));
        Inlet inlet = parts.inlet;
        // Version 1 knew neither of these.
        Fingerprint then = saved.fingerprint().orElse("inflow.loop", "false").orElse("inflow.start", "0.0");
        Digest speeds = new Digest().add(Vectors.map(inlet.meanSpeeds(), speed -> (float) speed));
        Digest place = inlet.frame().addTo(new Digest().add(inlet.points().xyz()));
        Fingerprint now = plan.fingerprint(plan.resolved())
                .with("the mean velocity", speeds.hex().substring(0, 16))
                .with("the points and frame", place.hex().substring(0, 16));
        if (!isSame.test(now.changesSince(then))) {
            return Optional.empty();
        }
        if (version == 1) {
            RoughModes.Completed rough = RoughModes.of(
                    plan.kind().models().get(0).flow(), plan.timing(inlet).interval());
            // That release corrected the flux on any points.
            Inlet whole = inlet.with(inlet.target(), inlet.frame(), true);
            return recipe(new Parts(whole, modes -> rough.paths()), rough.inflow(), version, then, settings);
        }
        PreparedInflow inflow = version >= WITH_MODES && Files.exists(part(0))
                ? ModeSetFile.read(part(0))
                : plan.modes().inflow();
        return recipe(parts, inflow, version, then, settings);
    }

    public Optional<StoredRecipe> ofStream(Fingerprint settings) {
        return new SealedFormat("Colorflow stream", 1).open(out.resolve(STREAM)).read((in, version) -> {
            Fingerprint then = Fingerprint.read(in);
            double[] was = Records.numbers(in);
            Inlet inlet = plan.inlet();
            Frame frame = inlet.frame();
            double[] scales = {
                inlet.points().count(),
                frame.size(),
                frame.frictionVelocity(),
                inlet.span(),
                inlet.target().reTau()
            };
            double[] norms = {Vectors.norm(inlet.positions().y()), Vectors.norm(inlet.meanSpeeds())};
            double[] now = Vectors.joined(List.of(scales, norms));
            IntPredicate differs = n -> !(Math.abs(now[n] - was[n]) <= ROUNDING * Math.abs(was[n]));
            boolean alike = Vectors.firstIndex(was.length, differs).isEmpty();
            List<String> changes = plan.fingerprint(plan.resolved()).changesSince(then);
            List<String> differences = changes.isEmpty() && !alike
                    ? List.of("the inlet's faces, speed or viscosity are not what they were")
                    : changes;
            boolean ofDuct = inlet.target() instanceof DuctTarget;
            return isSame.test(differences)
                    ? recipe(parts(ofDuct), ModeSetFile.read(part(0)), IN_EPOCHS, then, settings)
                    : Optional.empty();
        });
    }

    private Parts parts(boolean ofDuct) {
        Inlet today = plan.inlet();
        if (!ofDuct) {
            return new Parts(today, plan.kind()::join);
        }
        return new SealedFormat("Colorflow duct", 1).open(part(1)).read((in, version) -> {
            List<String> remarks = Records.list(in, in::readUTF);
            double[] origin = Records.numbers(in);
            List<double[]> axes = Records.arrays(in);
            double[] scales = Records.numbers(in);
            DuctLayout layout = LayoutFile.read(in, scales[2], scales[3]);
            Workers workers = plan.in().workers();
            Frame frame = new Frame(origin, axes, scales[0], scales[1]);
            DuctTarget target = new DuctTarget(layout.flow(), remarks, workers);
            Inlet inlet = today.with(target, frame, today.wholeSection());
            TrimFit fit = TrimFit.of(SecondShaping.VALUES);
            Function<ModeSet, Joining> joining = modes -> new DuctJoining(layout, fit.trim(modes, layout, workers));
            return new Parts(plan.in().withAnyExactFlux(inlet), joining);
        });
    }

    private Optional<StoredRecipe> recipe(
            Parts parts, PreparedInflow inflow, int version, Fingerprint then, Fingerprint settings) {
        ModeSet modes = inflow.modes();
        Certificates certificates = inflow.certificates();
        Map<String, String> digests = Map.of(
                "the completions' digest", certificates.digest(), "the mode set's digest", ModeSetFile.digest(modes));
        Fingerprint now = new Fingerprint(digests);
        // The sides were noted only if the scenario gave them, but between mirrors there is no kz = 0.
        String sides =
                modes.fields().get(0).modes().stream().anyMatch(mode -> mode.k().kz() == 0) ? "cyclic" : "slip";
        now = now.with("inflow.sides", settings.entries().getOrDefault("inflow.sides", sides));
        if (!isSame.test(now.changesSince(then.orElse("inflow.sides", sides)))) {
            return Optional.empty();
        }
        Timing timing = plan.timing(parts.inlet);
        Timing own = version < IN_EPOCHS ? timing.withoutEpochs() : timing;
        SeriesRecipe recipe = new SeriesRecipe(modes, parts.joining.apply(modes), plan.placement(parts.inlet), own);
        return Optional.of(new StoredRecipe(settings, version, inflow, recipe));
    }
}
