package org.colorflow.io.foam;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.inlet.Patch;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a case's condition on U says of the speed through its inlet.
 *
 * @param speed the mean over the patch, along its normal; NaN if there is none. Unless the condition {@link #isStated}, it is only a stand-in
 * @param account where the speed came from, or why there is none
 * @param cautions what the condition has that the inflow will not
 * @param wind present if it is an atmospheric inlet
 */
public record InletCondition(
        Kind kind,
        double speed,
        String account,
        List<String> cautions,
        @Nullable LogProfile wind) {
    /** Less cross-flow than this share of the speed is rounding. */
    private static final double STRAIGHT = 0.01;

    public enum Kind {
        VELOCITY,
        FLOW_RATE,
        /** The condition has no speed of its own, as where it is mapped from files. */
        NONE,
        NOT_UNDERSTOOD
    }

    public boolean isStated() {
        return kind == Kind.VELOCITY || kind == Kind.FLOW_RATE;
    }

    public static InletCondition of(FoamCase foam, String name, Patch patch) {
        return new Reader(foam, name, patch, foam.condition(name), new ArrayList<>()).read();
    }

    private record Reader(FoamCase foam, String name, Patch patch, FoamDictionary entry, List<String> cautions) {
        private String type() {
            return entry.text("type");
        }

        InletCondition read() {
            boolean turning = foam.field("Urel").has("internalField");
            if (turning
                    || !(foam.field("U").has("internalField") || foam.field("U").has("boundaryField"))) {
                return unread(
                        turning
                                ? "the case is solved in a rotating frame, for Urel, which gives no speed that can be read"
                                : "the case has no 0/U, and so gives no speed that can be read");
            }
            if (type().matches("(?i).*(swirl|cylindrical).*")
                    && Stream.of("rpm", "omega", "tangentialVelocity")
                            .anyMatch(key -> entry.has(key)
                                    && FoamValue.of(entry, key, 1).number() != 0)) {
                cautions.add("the case's inflow swirls, but this inflow does not");
            }
            return switch (type()) {
                case "fixedValue" -> velocity("value");
                case "uniformFixedValue" -> velocity("uniformValue");
                case "freestream", "freestreamVelocity" -> velocity("freestreamValue");
                case "supersonicFreestream" -> velocity("UInf");
                case "turbulentInlet" -> velocity("referenceField");
                case "fixedMean" -> velocity("meanValue");
                case "surfaceNormalFixedValue", "uniformNormalFixedValue", "surfaceNormalUniformFixedValue" -> {
                    FoamValue ramp = FoamValue.of(entry, "ramp", 1);
                    yield entry.has("ramp") && Double.isNaN(ramp.number())
                            ? unread(ramp.written() + " cannot be worked out")
                            : scalar(
                                    Kind.VELOCITY,
                                    FoamValue.ofAny(entry, 1, "refValue", "uniformValue"),
                                    entry.has("ramp") ? -ramp.number() : -1);
                }
                case "cylindricalInletVelocity", "swirlInletVelocity" -> {
                    FoamValue axial = FoamValue.of(entry, "axialVelocity", 1);
                    double[] axis = FoamValue.of(entry, "axis", 3).values();
                    yield scalar(Kind.VELOCITY, axial, -Vectors.dot(axis, patch.outward()) / Vectors.norm(axis));
                }
                case "flowRateInletVelocity", "swirlFlowRateInletVelocity" -> flowRate();
                case "atmBoundaryLayerInletVelocity" -> atmosphere();
                default ->
                    type().startsWith("mapped")
                                    && entry.text("setAverage").matches("true|on|yes")
                                    && entry.has("average")
                            ? velocity("average")
                            : standIn(
                                    type().matches(
                                                            "|cyclic.*|timeVaryingMapped.*|turbulentDFSEMInlet|turbulentDigitalFilterInlet|colorflowInlet")
                                            ? Kind.NONE
                                            : Kind.NOT_UNDERSTOOD,
                                    type().isEmpty()
                                            ? "U has no condition for the patch " + Text.quote(name)
                                            : "the inlet's condition, " + Text.quote(type())
                                                    + ", gives no speed that can be read");
            };
        }

        private InletCondition velocity(String key) {
            FoamValue value = FoamValue.of(entry, key, 3);
            double normal = -Vectors.dot(value.values(), patch.outward());
            double across = Math.sqrt(Math.max(0, Vectors.dot(value.values(), value.values()) - normal * normal));
            if (across > STRAIGHT * normal && normal > 0) {
                cautions.add(
                        "the case's inflow is yawed by " + Text.number(Math.toDegrees(Math.atan2(across, normal)), 3)
                                + " degrees; this inflow keeps its flux but runs along the patch's normal, with no cross-flow");
            }
            // A fixed value of zero only holds the place of an inflow to come.
            return Vectors.peak(value.values()) == 0
                    ? standIn(atStart() > 0 ? Kind.NONE : Kind.NOT_UNDERSTOOD, "the inlet's " + key + " is zero")
                    : stated(Kind.VELOCITY, value, normal);
        }

        private InletCondition flowRate() {
            FoamValue rate =
                    FoamValue.ofAny(entry, 1, "volumetricFlowRate", "massFlowRate", "meanVelocity", "flowRate");
            FoamFluid fluid = new FoamFluid(foam, name);
            boolean ofMass = !entry.has("volumetricFlowRate")
                    && (entry.has("massFlowRate") || (entry.has("flowRate") && fluid.isCompressible()));
            double density = !ofMass ? 1 : fluid.isCompressible() ? fluid.density() : entry.number("rhoInlet");
            if (!(density > 0)) {
                return unread("the inlet has a mass flow rate, but the density there cannot be worked out");
            }
            double factor = 1 / (density * (rate.written().startsWith("'meanVelocity") ? 1 : patch.area()));
            return scalar(Kind.FLOW_RATE, rate, factor);
        }

        private InletCondition atmosphere() {
            LogProfile wind = LogProfile.of(entry);
            double[] xyz = patch.points().xyz();
            double flux = Vectors.dot(
                    requireNonNull(patch.points().areas()),
                    Vectors.of(xyz.length / 3, p -> wind.speedAt(Arrays.copyOfRange(xyz, 3 * p, 3 * p + 3))));

            double speed = -Vectors.dot(wind.direction(), patch.outward()) * flux / patch.area();
            return stated(Kind.FLOW_RATE, new FoamValue(new double[0], false, "Uref, Zref and z0"), speed);
        }

        private InletCondition scalar(Kind kind, FoamValue value, double factor) {
            return stated(kind, value, factor * value.number());
        }

        private InletCondition stated(Kind kind, FoamValue value, double speed) {
            if (!(speed > 0 && speed < Double.POSITIVE_INFINITY)) {
                return unread("the inlet's " + value.written()
                        + (speed <= 0 ? " does not end as a flow into the domain" : " cannot be worked out"));
            }
            if (value.variesInTime() || entry.has("ramp")) {
                cautions.add("the case's inflow changes in time; this inflow is steady, at the last value, "
                        + Text.number(speed));
            }
            String cause = "the inlet's " + type() + ", " + value.written();
            LogProfile profile = type().startsWith("atm") ? LogProfile.of(entry) : null;
            return new InletCondition(kind, speed, cause, cautions, profile);
        }

        private double atStart() {
            return Vectors.norm(
                    FoamValue.of(foam.field("U"), "internalField", 3).values());
        }

        private InletCondition unread(String cause) {
            return standIn(Kind.NOT_UNDERSTOOD, cause);
        }

        private InletCondition standIn(Kind kind, String cause) {
            double own = Vectors.norm(FoamValue.of(entry, "value", 3).values());
            double inside = atStart();
            double speed = own > 0 ? own : inside > 0 ? inside : Double.NaN;
            return new InletCondition(kind, speed, cause, kind == Kind.NONE ? cautions : List.of(), null);
        }
    }
}
