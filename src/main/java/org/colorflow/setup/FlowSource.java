package org.colorflow.setup;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.model.CompletedModes;
import org.colorflow.model.ModeModel;
import org.colorflow.statistics.FlowData;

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

    /** The width of the band of kx that each mode stands for; zero for modes that were asked for by name. */
    ToDoubleFunction<Wavenumber> kxWidths();
}
