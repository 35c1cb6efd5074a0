package org.colorflow.kind.duct.flow;

import java.util.Map;
import org.colorflow.FittedConstants;

/**
 * What tools/fit-ducts fits to published ducts. None of them acts in a channel or in a pipe.
 *
 * @param drive the secondary flow for a unit change of ww - vv along a wall
 * @param streamPlus the viscous lengths over which a wall damps that flow
 * @param mixing how much more the eddies mix along a wall than away from it
 * @param stillFriction the power with which a wall's stresses follow the friction velocity that it would have with no secondary flow
 * @param cornerPlus the viscous lengths over which a wall's turbulence dies away toward a corner
 * @param cornerPower how sharply it does
 * @param openPower the power of its openness by which a wall's layer is deeper than the largest disc on it
 */
public record DuctConstants(
        double drive,
        double streamPlus,
        double mixing,
        double stillFriction,
        double cornerPlus,
        double cornerPower,
        double openPower) {
    public static Map<String, Double> shipped() {
        return FittedConstants.tunable(DuctConstants.class, "duct.properties");
    }

    public static DuctConstants of(Map<String, Double> values) {
        return FittedConstants.bind(DuctConstants.class, name -> values.get("duct." + name));
    }
}
