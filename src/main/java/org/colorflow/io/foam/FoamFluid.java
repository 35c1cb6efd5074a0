package org.colorflow.io.foam;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.Text;

/** The fluid of a case at one of its patches. A value that cannot be worked out is NaN. */
public final class FoamFluid {
    private static final double GAS_CONSTANT = 8314.46;

    private final FoamCase foam;
    private final String patch;
    private final FoamDictionary properties;

    public FoamFluid(FoamCase foam, String patch) {
        this.foam = foam;
        this.patch = patch;
        List<String> names =
                List.of("physicalProperties", "thermophysicalProperties", "transportProperties", "phaseProperties");
        List<FoamDictionary> files = Lists.map(names, foam::properties);
        properties = Lists.first(files, file -> file.has("phases"))
                .or(() -> Lists.first(
                        files, file -> file.has("nu") || file.has("thermoType") || file.has("transportModel")))
                .orElse(files.get(0));
    }

    /** As the case lists them; empty if it has one. */
    public String phases() {
        return properties.text("phases").replaceAll("[()]", "").strip().replace(" ", " and ");
    }

    boolean isCompressible() {
        return properties.has("thermoType");
    }

    /** Kinematic. */
    public double viscosity() {
        if (!isCompressible()) {
            return isNewtonian() ? FoamValue.of(properties, "nu", 1).number() : Double.NaN;
        }
        FoamDictionary transport = properties.section("mixture").section("transport");
        double temperature = atPatch("T");
        return switch (model("transport")) {
                    case "const" -> transport.number("mu");
                    case "sutherland" ->
                        transport.number("As") * Math.sqrt(temperature) / (1 + transport.number("Ts") / temperature);
                    default -> Double.NaN;
                }
                / density();
    }

    /** Why {@link #viscosity} is not a positive number. */
    public String viscosityProblem() {
        if (isCompressible()) {
            return "the viscosity of this compressible case (" + Text.quote(model("transport")) + ", "
                    + Text.quote(model("equationOfState"))
                    + ") cannot be worked out from its properties and a uniform T and p";
        }
        return !isNewtonian()
                ? "the case's fluid is not Newtonian"
                : properties.has("nu")
                        ? "the case's nu, " + Text.quote(properties.text("nu")) + ", cannot be worked out"
                        : "";
    }

    private boolean isNewtonian() {
        return (properties.text("transportModel") + properties.text("viscosityModel")).matches("|Newtonian|constant");
    }

    private String model(String part) {
        return properties.section("thermoType").text(part);
    }

    double density() {
        FoamDictionary state = properties.section("mixture").section("equationOfState");
        double perPressure =
                properties.section("mixture").section("specie").number("molWeight") / (GAS_CONSTANT * atPatch("T"));
        return switch (model("equationOfState")) {
            case "perfectGas" -> perPressure * atPatch("p");
            case "incompressiblePerfectGas" -> perPressure * state.number("pRef");
            case "rhoConst" -> state.number("rho");
            case "Boussinesq" ->
                state.number("rho0") * (1 - state.number("beta") * (atPatch("T") - state.number("T0")));
            default -> Double.NaN;
        };
    }

    /** What the patch's condition fixes, or else what lies inside. */
    double atPatch(String name) {
        FoamDictionary field = foam.field(name);
        FoamDictionary condition = foam.condition(field, patch);
        FoamValue own = FoamValue.ofAny(condition, 1, "uniformValue", "freestreamValue", "value");
        return Double.isNaN(own.number()) && !condition.text("type").matches("(?i).*fixedValue")
                ? FoamValue.of(field, "internalField", 1).number()
                : own.number();
    }
}
