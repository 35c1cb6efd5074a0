package org.colorflow.shaping;

import java.util.Map;
import org.colorflow.FittedConstants;
import org.colorflow.flow.Geometry;

/**
 * Every constant that shapes inflow; docs/method.md gives the formulas that they stand in. Wavenumbers are in the flow's own
 * length, or in viscous units where a name ends in "plus".
 */
public record ShapingConstants(
        States states, Smoothing smoothing, Wandering wander, Grid grid, Restoring restoring, Tilt tilt) {
    /** Which kx each kz of a mesh gets. {@code aspect} is a cell's length over its width, where nothing gives that length. */
    public record Grid(
            double probeColumns,
            double probeWavelength,
            double bend,
            double kzPerBend,
            double rowsPerKz,
            double rowsThinKz,
            double fewestRows,
            double mostRows,
            double axisRows,
            double aspect) {}

    /** How many states a block keeps, and the share of its energy that any block may lose. */
    public record States(double usual, double many, double manyAboveReTau, double negligible) {
        /** The wall layer of a high Reynolds number holds too little energy to be among a few. */
        int at(double reTau) {
            return (int) (reTau > manyAboveReTau ? many : usual);
        }
    }

    /** The width of the pole that removes the white noise's tail. */
    public record Smoothing(double leastWidth, double perFrequency, double perKz) {}

    /** How far, and how fast, a mode's kx wanders so that the planes do not echo. */
    public record Wandering(
            double memory,
            double measuredSpread,
            double priorSpread,
            double widestBand,
            double widestBandPlus,
            double axisSpread,
            double freeStreamSpread,
            double estimatedSpread,
            double estimatedReach,
            double farKx,
            double farKz,
            double damping,
            double dampedAboveKz,
            double dampedBelowKx,
            double followMargin) {}

    /** The joint completion that restores the stresses after a tilt. */
    public record Restoring(double heights, double tolerance, double resistancePower) {}

    /** The shipped values, by name. */
    public static Map<String, Double> shipped() {
        return FittedConstants.tunable(ShapingConstants.class, "inflow.properties");
    }

    public static ShapingConstants of(Map<String, Double> values, Geometry geometry) {
        return FittedConstants.bind(
                ShapingConstants.class, name -> values.getOrDefault(geometry.id() + "." + name, values.get(name)));
    }
}
