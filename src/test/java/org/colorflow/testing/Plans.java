package org.colorflow.testing;

import java.nio.file.Path;
import java.util.List;
import org.colorflow.Monitor;
import org.colorflow.flow.Channel;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.job.Kinds;
import org.colorflow.kind.InflowPlan;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.ProfileTarget;
import org.colorflow.store.PreparedInflow;
import org.colorflow.store.StoredRecipe;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.OneField;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.Timing;

/** Plans of inflow, as the command makes them. */
public final class Plans {
    private Plans() {}

    /** The shipped spectra's scenario, with other settings; {@code points} may be null. */
    public static InflowPlan of(Points points, String... settings) {
        return Kinds.plan(
                ScenarioFile.read(Path.of("scenarios/inflow.yaml"), List.of(settings)),
                points,
                Workers.allCores(),
                Monitor.SILENT);
    }

    /** A whole channel spectrum of a few small modes, which is read and not solved. */
    public static PreparedInflow tiny() {
        Path file = Path.of("src/test/resources/formats/recipe1/channel/inflow-recipe.bin");
        return StoredRecipe.read(StoredRecipe.open(file), (name, in) -> OneField.PERIODIC)
                .inflow();
    }

    public static SeriesRecipe recipe(
            ModeSet modes, Inlet inlet, double interval, long seed, boolean mean, boolean constantFlux) {
        return new SeriesRecipe(
                modes, OneField.PERIODIC, Placement.of(inlet, mean, constantFlux), Timing.of(interval, seed, 0));
    }

    /** Points in the shipped DNS's channel. */
    public static Inlet inChannel(Points points, double span) {
        Frame frame = Frame.of(new double[3], Axis.X.direction(), Axis.Y.direction(), 1, 1);
        Positions at = Positions.of(Channel.GEOMETRY, frame, points);
        return new Inlet(
                new ProfileTarget(Samples.CHANNEL, Samples.SPECTRA.spectra().total(), List.of()),
                frame,
                points,
                at,
                span,
                null,
                at.cover(span));
    }
}
