package org.colorflow.setup;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CompletedModes;
import org.colorflow.model.ModeModel;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.ReducedMode;
import org.colorflow.synthesis.Tilt;
import org.colorflow.synthesis.TiltedSpectrum;
import org.jspecify.annotations.Nullable;

/** A flow that is read and checked but not yet completed. */
public interface FlowSource extends ModelSource {
    static String describe(MeanFlow mean, List<Wavenumber> modes) {
        return Text.capitalized(mean.geometry().noun()) + (mean.geometry().isBounded() ? " flow" : "") + " at Re_τ = "
                + Text.number(mean.reTau()) + "; "
                + (modes.size() > 4
                        ? modes.size() + " modes"
                        : "k = " + modes.stream().map(Wavenumber::toString).collect(Collectors.joining(", ")));
    }

    /** What was kept of each mode's model, with the data that the modes were completed from. */
    record Kept<T>(FlowData data, CompletedModes<T> modes) {}

    /** Keeps only what {@code keep} takes from each mode, since a whole spectrum's matrices are large. */
    <T> Kept<T> complete(Function<ModeModel, T> keep);

    /** The modes as inflow takes them, with a {@link Tilt} if they are a whole spectrum and the scenario asks for it. */
    Kept<ReducedMode> forInflow();

    /** Makes those from the completions. */
    default Kept<ReducedMode> reduced(MeanFlow mean, @Nullable Tilt tilt, Workers workers, Monitor monitor) {
        if (tilt == null) {
            return complete(model -> ReducedMode.of(mean, model));
        }
        ToDoubleFunction<Wavenumber> spreads = spreads();
        Kept<TiltedSpectrum.Mode> done =
                complete(model -> TiltedSpectrum.Mode.of(mean, model, spreads.applyAsDouble(model.k())));
        return new Kept<>(
                done.data,
                new CompletedModes<>(
                        TiltedSpectrum.of(done.modes.values(), tilt, workers, monitor), done.modes.certificates()));
    }

    /** How far each mode's kx is to wander; not at all for modes that were asked for by name. */
    ToDoubleFunction<Wavenumber> spreads();
}
