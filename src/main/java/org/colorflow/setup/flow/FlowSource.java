package org.colorflow.setup.flow;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.colorflow.Digest;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Terms;
import org.colorflow.model.CompletedModes;
import org.colorflow.model.ModeModel;
import org.colorflow.setup.ModelSource;
import org.colorflow.statistics.FlowData;
import org.colorflow.store.PreparedInflow;

/** A flow that is read and checked but not yet completed. */
public interface FlowSource extends ModelSource {
    static String describe(MeanFlow mean, List<Wavenumber> modes) {
        return Terms.of(mean.geometry()).title() + Terms.reynolds(mean, "Re_τ") + "; "
                + (modes.size() > 4 ? modes.size() + " modes" : "k = " + Text.join(", ", modes, Wavenumber::toString));
    }

    /** What was kept of each mode's model, with the data that the modes were completed from. */
    record Kept<T>(FlowData data, CompletedModes<T> modes) {}

    /** Keeps only what {@code keep} takes from each mode, since a whole spectrum's matrices are large. */
    <T> Kept<T> complete(Function<ModeModel, T> keep);

    /** Identifies the models, if they are worth a cache and that can be done without solving. */
    Optional<Digest> identity();

    /** The data of a mode set that was made earlier, with the warnings that its completions gave then. */
    FlowData recall(PreparedInflow inflow);
}
