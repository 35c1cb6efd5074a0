package org.colorflow.setup.inlet;

import java.util.List;
import java.util.stream.Collectors;
import org.colorflow.Text;
import org.colorflow.duct.DuctLayout;
import org.colorflow.store.StoredDuct;

/** What an inlet with side walls adds to its plan: its layout, and a plan for each model of its walls. */
public record DuctPlan(StoredDuct section, List<InflowPlan> walls) {
    public DuctLayout layout() {
        return section.planned().layout();
    }

    /** Says how the walls are modelled. */
    public String description() {
        int count = layout().flow().model().walls().stretches().size();
        return count + (count == 1 ? " stretch of wall, from " : " stretches of wall, from ")
                + (walls.size() == 1 ? "a model" : "models") + " whose own Re_τ is "
                + section.planned().models().stream()
                        .map(model -> Text.number(model.reTau()))
                        .collect(Collectors.joining(", "));
    }
}
