package org.colorflow.io.foam;

import static java.util.Objects.requireNonNull;
import static org.colorflow.io.foam.InletCondition.Kind.FLOW_RATE;
import static org.colorflow.io.foam.InletCondition.Kind.NONE;
import static org.colorflow.io.foam.InletCondition.Kind.NOT_UNDERSTOOD;
import static org.colorflow.io.foam.InletCondition.Kind.VELOCITY;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.inlet.Patch;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Reads an inlet's condition on U. Each of its entries is used, is known not to matter, or is named in a message. */
final class ConditionReader {
    /** These leave the mean as it is, or matter only beside an entry that is read. */
    private static final String HARMLESS =
            "type|value|libs|patchType|phi|rho|rhoInlet|p|kappa|Cmu|C1|C2|initABL|kLower|epsilonLower|fluctuationScale"
                    + "|pInf|TInf|gamma|axis|centre|origin|start|duration|interpolationScheme|interpolationMethod|field|extrapolateProfile|FoamFile";

    /** These would change it in a way that is not worked out. */
    private static final String CHANGE_THE_MEAN =
            "Ulower|alpha|offset|coordinateSystem|transform|rotation|scale[123]?|xScale|file";

    private static final String WITHOUT_SPEED =
            "|cyclic.*|timeVaryingMapped.*|turbulentDFSEMInlet|turbulentDigitalFilterInlet|colorflowInlet";

    private final FoamCase foam;
    private final String name;
    private final Patch patch;
    private final FoamDictionary entry;
    private final String type;
    private final double[] normal;

    /** Those whose entries are to be accounted for. */
    private final List<FoamDictionary> sources = new ArrayList<>();

    private double[] heading;
    private @Nullable LogProfile wind;

    ConditionReader(FoamCase foam, String name, Patch patch) {
        this.foam = foam;
        this.name = name;
        this.patch = patch;
        entry = foam.condition(name);
        sources.add(entry);
        type = entry.text("type");
        normal = Vectors.scaled(patch.outward(), -1);
        heading = normal;
    }

    InletCondition read() {
        if (foam.field("Urel").has("internalField")) {
            return unread("the case is solved in a rotating frame, for Urel, which gives no speed that can be read");
        }
        if (!foam.field("U").has("internalField") && !foam.field("U").has("boundaryField")) {
            return unread("the case has no 0/U, and so gives no speed that can be read");
        }
        return switch (type) {
            case "fixedValue" -> velocity("value");
            case "uniformFixedValue" -> velocity("uniformValue");
            case "freestream", "freestreamVelocity" -> velocity("freestreamValue");
            case "supersonicFreestream" -> velocity("UInf");
            case "turbulentInlet" -> {
                // Here alpha only relaxes the noise.
                entry.text("alpha");
                yield velocity("referenceField");
            }
            case "fixedMean" -> velocity("meanValue");
            case "surfaceNormalFixedValue", "uniformNormalFixedValue", "surfaceNormalUniformFixedValue" ->
                alongNormal();
            case "cylindricalInletVelocity", "swirlInletVelocity" -> alongAxis();
            case "flowRateInletVelocity", "swirlFlowRateInletVelocity" -> flowRate();
            case "atmBoundaryLayerInletVelocity" -> atmosphere(entry);
            case "atmosphericBoundaryLayerVelocity" ->
                atmosphere(foam.properties("atmosphericBoundaryLayerProperties"));
            default -> other();
        };
    }

    private InletCondition other() {
        if (type.startsWith("mapped") && entry.text("setAverage").matches("true|on|yes") && entry.has("average")) {
            // Here the offset is that of the plane which is sampled.
            entry.text("offset");
            return velocity("average");
        }
        String cause = type.isEmpty()
                ? "U has no condition for the patch " + Text.quote(name)
                : "the inlet's condition, " + Text.quote(type) + ", gives no speed that can be read";
        return standIn(type.matches(WITHOUT_SPEED) ? NONE : NOT_UNDERSTOOD, cause);
    }

    private InletCondition velocity(String key) {
        FoamValue value = FoamValue.of(entry, key, 3);
        // A fixed value of zero only holds the place of an inflow to come.
        if (Vectors.peak(value.values()) == 0) {
            return standIn(atStart() > 0 ? NONE : NOT_UNDERSTOOD, "the inlet's " + key + " is zero");
        }
        return stated(VELOCITY, value, headFor(value.values()));
    }

    /** Returns the part along the normal. */
    private double headFor(double[] velocity) {
        heading = Vectors.scaled(velocity, 1 / Vectors.dot(velocity, normal));
        return Vectors.dot(velocity, normal);
    }

    private InletCondition alongNormal() {
        FoamValue ramp = FoamValue.of(entry, "ramp", 1);
        double last = entry.has("ramp") ? ramp.number() : 1;
        FoamValue outward = FoamValue.ofAny(entry, 1, "refValue", "uniformValue");
        return Double.isNaN(last)
                ? unread(ramp.written() + " cannot be worked out")
                : stated(VELOCITY, outward, -last * outward.number());
    }

    private InletCondition alongAxis() {
        FoamValue axial = FoamValue.of(entry, "axialVelocity", 1);
        double[] axis = FoamValue.of(entry, "axis", 3).values();
        return stated(VELOCITY, axial, axial.number() * headFor(axis) / Vectors.norm(axis));
    }

    private InletCondition flowRate() {
        FoamValue rate = FoamValue.ofAny(entry, 1, "volumetricFlowRate", "massFlowRate", "meanVelocity", "flowRate");
        FoamFluid fluid = new FoamFluid(foam, name);
        boolean ofMass = !entry.has("volumetricFlowRate")
                && (entry.has("massFlowRate") || (entry.has("flowRate") && fluid.isCompressible()));
        double density = !ofMass ? 1 : fluid.isCompressible() ? fluid.density() : entry.number("rhoInlet");
        if (!(density > 0)) {
            return unread("the inlet has a mass flow rate, but the density there cannot be worked out");
        }
        double factor = 1 / (density * (rate.written().startsWith("'meanVelocity") ? 1 : patch.area()));
        return stated(FLOW_RATE, rate, factor * rate.number());
    }

    private InletCondition atmosphere(FoamDictionary properties) {
        sources.add(properties);
        LogProfile profile = LogProfile.of(properties, patch);
        wind = profile;
        headFor(profile.direction());
        double flux = Vectors.dot(requireNonNull(patch.points().areas()), profile.speedsThrough(patch));
        boolean both = properties.has("d") && properties.has("zGround");
        String written = both ? "Uref, Zref, z0, and both d and zGround" : "Uref, Zref and z0";
        return stated(FLOW_RATE, new FoamValue(new double[0], false, written), flux / patch.area());
    }

    private boolean isNotZero(String key) {
        return entry.has(key) && FoamValue.of(entry, key, 1).number() != 0;
    }

    private InletCondition stated(InletCondition.Kind kind, FoamValue value, double speed) {
        if (!(speed > 0 && speed < Double.POSITIVE_INFINITY)) {
            return unread("the inlet's " + value.written()
                    + (speed <= 0 ? " does not end as a flow into the domain" : " cannot be worked out"));
        }
        List<String> turning = List.of("rpm", "omega", "tangentialVelocity", "radialVelocity");
        boolean swirls = type.matches("swirl.*|cylindrical.*")
                && !Lists.filter(turning, this::isNotZero).isEmpty();
        Set<String> unread = new LinkedHashSet<>(Lists.flatMap(sources, FoamDictionary::unread));
        unread.removeIf(key -> key.matches(HARMLESS));
        Optional<String> vital = Lists.first(unread, key -> key.matches(CHANGE_THE_MEAN));
        if (vital.isPresent()) {
            return unread("the inlet's entry " + Text.quote(vital.get())
                    + " changes its velocity in a way that cannot be worked out");
        }
        List<String> cautions = new ArrayList<>();
        if (!unread.isEmpty()) {
            cautions.add(
                    "of the inlet's condition, these entries are not used: " + Text.join(", ", unread, Text::quote));
        }
        if (value.variesInTime() || entry.has("ramp")) {
            cautions.add("the case's inflow changes in time; this inflow is steady, at the last value, "
                    + Text.number(speed));
        }
        String account = "the inlet's " + type + ", " + value.written();
        return new InletCondition(kind, speed, heading, swirls, account, cautions, wind);
    }

    private double atStart() {
        return Vectors.norm(FoamValue.of(foam.field("U"), "internalField", 3).values());
    }

    private InletCondition unread(String cause) {
        return standIn(NOT_UNDERSTOOD, cause);
    }

    private InletCondition standIn(InletCondition.Kind kind, String cause) {
        double own = Vectors.norm(FoamValue.of(entry, "value", 3).values());
        double speed = own > 0 ? own : atStart() > 0 ? atStart() : Double.NaN;
        return new InletCondition(kind, speed, normal, false, cause, List.of(), null);
    }
}
