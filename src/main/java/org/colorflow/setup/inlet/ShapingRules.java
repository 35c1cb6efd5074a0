package org.colorflow.setup.inlet;

import org.colorflow.flow.Geometry;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.Selection;
import org.colorflow.shaping.Shaping;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.statistics.FlowData;

/** How a flow's modes are chosen and shaped for an inlet. There are today's rules, and those of a series that an earlier release began. */
public interface ShapingRules {
    ShapingConstants constants(Geometry geometry);

    /** The modes to complete, and what is then done with them. */
    record Choice(Selection selection, Shaping shaping) {}

    Choice ofProfiles(ScenarioFile source, ProfileInputs inputs, ProfileInlet inlet);

    Shaping ofMeasured(ScenarioFile source, FlowData data, ProfileInlet inlet);

    /** Whether measured statistics only constrain a completion from their profiles, and are not completed mode by mode. */
    boolean takesAsConstraints(ScenarioFile source);
}
