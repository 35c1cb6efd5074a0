package org.colorflow.setup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.colorflow.model.Closure;
import org.colorflow.model.Recipe;
import org.colorflow.model.SystemSolution;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.Stress;

/** The model's settings in force, where the scenario may leave them to defaults that depend on the data. */
public sealed interface SolverSettings {
    /** Writes them into the scenario's model section. */
    void fillIn(ObjectNode model);

    /** The scenario with all its defaults filled in. */
    default ObjectNode resolve(ScenarioFile source) {
        ObjectNode scenario = source.resolved();
        fillIn((ObjectNode) scenario.get("model"));
        return scenario;
    }

    record OfSystem(SystemSolution.Settings solver) implements SolverSettings {
        @Override
        public void fillIn(ObjectNode model) {
            model.remove(List.of("resolution", "preset", "eddy_viscosity"));
            double tolerance = solver.tolerance();
            model.put("gamma", solver.gamma()).put("tolerance", tolerance).put("gap", solver.gap());
        }
    }

    /** Of modes that are completed one by one. */
    record OfModes(Recipe recipe) implements SolverSettings {
        @Override
        public void fillIn(ObjectNode model) {
            if (recipe.resolution() != Recipe.AUTOMATIC) {
                model.put("resolution", recipe.resolution());
            }
            double tolerance = recipe.tolerance();
            model.put("gamma", recipe.gamma()).put("tolerance", tolerance).put("gap", recipe.gap());
            if (recipe.closure() instanceof Closure.Uniform uniform) {
                model.put("eddy_viscosity", uniform.share());
            }
            recipe.match().stream().map(Stress::label).forEach(model.putArray("match")::add);
        }
    }

    /** Of modes that are completed together. */
    record OfSpectrum(int states, double tolerance) implements SolverSettings {
        @Override
        public void fillIn(ObjectNode model) {
            model.remove(List.of("preset", "eddy_viscosity", "gamma", "match", "gap"));
            model.put("resolution", states).put("tolerance", tolerance);
        }
    }
}
