package org.colorflow.workflow;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.colorflow.Text;
import org.colorflow.channel.ModeModel;
import org.colorflow.channel.Wavenumber;
import org.colorflow.io.FoamPatch;
import org.colorflow.io.FoamSeries;
import org.colorflow.io.NpySeries;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.VtkSeries;
import org.colorflow.report.Certificates;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.Inflow;
import org.colorflow.synthesis.ModeProcess;
import org.colorflow.synthesis.Points;
import org.jspecify.annotations.Nullable;

/** An inflow scenario, read and checked: the modes on the user's span, and the points in the user's frame. */
record InflowPlan(Job job, FlowSubject subject, Inflow.Setup setup, long fields) {
    /** A span this close to the data's is the data's, rounded. */
    private static final double SAME_SPAN = 2e-4;

    private static final double SIMILAR_REYNOLDS = 0.1;

    /** With {@code own}, those points stand in for the scenario's. */
    static InflowPlan read(Job job, @Nullable Points own) {
        ScenarioFile source = job.source();
        if (job.scenario().flow() == null) {
            throw source.problem("system", "inflow needs a flow, since a system has no geometry; use run or analyze");
        }
        Scenario.InflowSettings settings = job.scenario().inflow();
        FlowInputs read = job.metrics().phase("reading", () -> FlowInputs.read(job));
        if (read.modes().stream().anyMatch(mode -> mode.k().kx() < 0 || mode.k().kz() < 0)) {
            throw source.problem(
                    "model.modes",
                    "in a real field each mode brings its mirror images; list only kx and kz that are not negative");
        }
        InflowGeometry geometry = InflowGeometry.read(source, read);
        Frame frame = geometry.frame();
        Inflow.Setup setup = source.blaming(
                "inflow.points",
                () -> new Inflow.Setup(
                        read.channel(),
                        frame,
                        own != null ? own : geometry.points(),
                        geometry.span(),
                        settings.interval() / frame.timeUnit(),
                        settings.mean(),
                        settings.constantFlux()));
        compareReynolds(job, setup);
        return new InflowPlan(
                job,
                new FlowSubject(job, onSpan(job, read, geometry.span())),
                setup,
                (long) Math.ceil(settings.duration() / settings.interval() - 1e-6) + 1);
    }

    private static FlowInputs onSpan(Job job, FlowInputs inputs, double span) {
        double period = inputs.period(Wavenumber::kz);
        if (Math.abs(span / period - 1) <= SAME_SPAN) {
            return inputs;
        }
        if (!inputs.physical()) {
            double[] waves = inputs.modes().stream()
                    .mapToDouble(mode -> mode.k().kz() * span / (2 * Math.PI))
                    .toArray();
            if (Arrays.stream(waves).anyMatch(count -> Math.abs(count - Math.rint(count)) > SAME_SPAN * count)) {
                job.listener()
                        .warning(
                                "the listed modes are not periodic over your span; use modes: {energy_fraction: ...} to re-bin the spectrum onto it");
            }
            return inputs;
        }
        if (span < period / 20 || span > period * 20) {
            throw job.source()
                    .problem(
                            "inflow.span",
                            "the span is " + Text.number(span) + " half-heights but the data's is "
                                    + Text.number(period)
                                    + "; keep within a factor of 20, and check inflow.half_height and inflow.wall_normal");
        }
        job.listener()
                .note("re-binning the spectrum from a span of " + Text.number(period, 6) + " half-heights onto yours, "
                        + Text.number(span, 6));
        // Rounding lets meshes that differ in their last digits share completions.
        return inputs.onSpan(
                (float) span,
                requireNonNull(requireNonNull(job.scenario().model().modes()).energyFraction()));
    }

    private static void compareReynolds(Job job, Inflow.Setup setup) {
        Scenario.InflowSettings settings = job.scenario().inflow();
        Path foamCase = settings.points().openfoamCase();
        double viscosity = settings.viscosity() != null
                ? settings.viscosity()
                : foamCase == null ? Double.NaN : FoamPatch.viscosity(foamCase).orElse(Double.NaN);
        double reTau = setup.frame().frictionVelocity() * setup.frame().halfHeight() / viscosity;
        if (Math.abs(reTau / setup.channel().reTau() - 1) > SIMILAR_REYNOLDS) {
            job.listener()
                    .warning(
                            "your Reynolds number is Re_tau = " + Text.number(reTau) + " but the data's is "
                                    + Text.number(setup.channel().reTau())
                                    + "; the inflow keeps the data's profiles, so its wall layer will not fit yours. Check the velocity scale, or use statistics nearer to your flow");
        }
    }

    SeriesWriter writer() {
        Scenario.InflowSettings settings = job.scenario().inflow();
        Path root = Objects.requireNonNullElse(settings.points().openfoamCase(), job.out());
        return switch (settings.format()) {
            case NPY -> new NpySeries(job.out(), setup.points(), settings.interval());
            case VTK -> new VtkSeries(job.out(), setup.points(), settings.interval());
            case OPENFOAM ->
                new FoamSeries(
                        root.resolve("constant").resolve("boundaryData").resolve(InflowGeometry.patchName(settings)),
                        setup.points(),
                        settings.interval(),
                        job.workers());
        };
    }

    /** With {@code kept} fields already on disk. */
    Footprint footprint(long kept) {
        Subject.Size size = subject.size();
        int stretch = Inflow.stretch(setup.points());
        double process = 8.0 * size.states() * (5 * (size.states() + 16) + 4 * stretch + 100);
        return Footprint.ofSolver(size, job.workers())
                .plus(
                        size.blocks() * process
                                + FluctuatingField.bytes(setup.points(), setup.frame(), size.states())
                                + 48.0 * stretch * setup.points().count(),
                        (fields - kept) * writer().bytesPerField() + 64.0 * size.blocks() * size.states());
    }

    record Started(Inflow inflow, Certificates certificates) {}

    Started start() {
        ModeCompleter.Done<ModeProcess> done = subject.completer()
                .complete(subject.inputs().modes(), (problem, completion) -> process(problem.model(completion)));
        return new Started(new Inflow(setup, done.values(), job.workers()), done.certificates());
    }

    ModeProcess process(ModeModel model) {
        return new ModeProcess(model, setup.interval(), job.scenario().inflow().seed());
    }
}
