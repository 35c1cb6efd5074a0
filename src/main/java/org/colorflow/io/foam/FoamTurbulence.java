package org.colorflow.io.foam;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a RANS case's conditions on k, and on epsilon or omega, give at its inlet. A value that they do not give is NaN. */
public record FoamTurbulence(double energy, double dissipation) {
    private static final double C_MU = 0.09;

    /** {@code speed} is that which an intensity is a share of. */
    public static FoamTurbulence of(FoamCase foam, String patch, double speed) {
        FoamFluid fluid = new FoamFluid(foam, patch);
        ToDoubleBiFunction<String, String> entry = (field, key) ->
                FoamValue.of(foam.condition(foam.field(field), patch), key, 1).number();
        double intensity = entry.applyAsDouble("k", "intensity");
        double energy = intensity > 0 ? 1.5 * Math.pow(intensity * speed, 2) : fluid.atPatch("k");
        // Beside a mixing length, the value only holds a place.
        DoubleStream lengths =
                Stream.of("epsilon", "omega").mapToDouble(field -> entry.applyAsDouble(field, "mixingLength"));
        DoubleStream ofLengths = lengths.map(length -> Math.pow(C_MU, 0.75) * Math.pow(energy, 1.5) / length);
        DoubleStream all = DoubleStream.concat(
                ofLengths, DoubleStream.of(fluid.atPatch("epsilon"), C_MU * energy * fluid.atPatch("omega")));
        return new FoamTurbulence(
                energy > 0 ? energy : Double.NaN,
                all.filter(value -> value > 0 && Double.isFinite(value))
                        .findFirst()
                        .orElse(Double.NaN));
    }
}
