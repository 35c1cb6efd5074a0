package org.colorflow.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.colorflow.model.Closure;
import org.colorflow.model.Recipe;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/** The model's settings in force, where the scenario may leave them to defaults that depend on the data. */
public record ModelSettings(
        double gamma,
        double tolerance,
        double gap,
        @Nullable Recipe ofFlow) {
    static ModelSettings of(Recipe recipe) {
        return new ModelSettings(recipe.gamma(), recipe.tolerance(), recipe.gap(), recipe);
    }

    /** The scenario with all its defaults filled in. */
    public ObjectNode resolve(ScenarioFile source) {
        ObjectNode scenario = source.resolved();
        ObjectNode model = (ObjectNode) scenario.get("model");
        if (ofFlow == null) {
            model.remove(List.of("resolution", "preset", "eddy_viscosity"));
        } else if (ofFlow.resolution() != Recipe.AUTOMATIC) {
            model.put("resolution", ofFlow.resolution());
        }
        model.put("gamma", gamma).put("tolerance", tolerance).put("gap", gap);
        if (ofFlow != null) {
            if (ofFlow.closure() instanceof Closure.Uniform uniform) {
                model.put("eddy_viscosity", uniform.share());
            }
            ofFlow.match().stream().map(Stress::label).forEach(model.putArray("match")::add);
        }
        return scenario;
    }
}
