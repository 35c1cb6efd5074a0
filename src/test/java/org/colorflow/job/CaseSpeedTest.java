package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Meshes;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The speed that a case's inlet has, as init and inflow take it. The made-up inlet has an area of 6.4. */
@Slow
class CaseSpeedTest {
    private static final String QUICK = "model={modes: {smallest_wavelength: 2}, resolution: 6, tolerance: 0.05}";

    @TempDir
    Path folder;

    private Path foam() {
        return folder.resolve("case");
    }

    private void write(String name, String text) {
        Outputs.write(foam().resolve(name), "FoamFile { format ascii; }\n" + text);
    }

    private void withInlet(String entries) {
        Meshes.channel(foam());
        write("constant/transportProperties", "nu 0.003;");
        write("system/controlDict", "startFrom startTime; startTime 0; endTime 0; deltaT 0.01;");
        write("0/U", "s { U 10; } internalField uniform (8 0 0); boundaryField { inlet { " + entries + " } }");
    }

    private Cli init() {
        return new Cli(List.of("init", folder.resolve("s.yaml").toString(), "--openfoam", foam().toString()));
    }

    private Cli job(String command) {
        return Cli.of(command, folder.resolve("s.yaml"), folder.resolve("out"))
                .set(QUICK, "inflow.format=npy", "inflow.duration=0");
    }

    /** Over faces of equal area. */
    private double writtenSpeed() {
        double[] velocity = Outputs.npy(folder.resolve("out/velocity.npy"));
        return Vectors.sum(Vectors.of(velocity.length / 3, p -> velocity[3 * p])) / (velocity.length / 3.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type fixedValue; value uniform ($s.U 0 0);",
                "type fixedValue; value uniform (#eval{4*2.5} 0 0);",
                "type surfaceNormalFixedValue; refValue uniform -10;",
                "type surfaceNormalFixedValue; refValue uniform -5; ramp table ((0 0) (1 2));",
                "type uniformNormalFixedValue; uniformValue constant -10;",
                "type flowRateInletVelocity; volumetricFlowRate 64; value uniform (1 0 0);",
                "type flowRateInletVelocity; volumetricFlowRate { type constant; value 64; }",
                "type flowRateInletVelocity; volumetricFlowRate 64000 [l/s];",
                "type flowRateInletVelocity; volumetricFlowRate table 2((0 0) (1 64));",
                "type flowRateInletVelocity; massFlowRate constant 76.8; rhoInlet 1.2;",
                "type flowRateInletVelocity; meanVelocity 10;",
                "type flowRateInletVelocity; volumetricFlowRate table ([ms] [l/s]) ((0 0) (1 64000));",
                "type surfaceNormalFixedValue; refValue uniform #neg $s.U;",
                "type uniformFixedValue; uniformValue table; uniformValueCoeffs { values ((0 (0 0 0)) (1 (10 0 0))); }",
                "type uniformFixedValue; uniformValue { type scale; scale { type linearRamp; duration 1; } value (10 0 0); }",
                "type turbulentInlet; referenceField uniform (10 0 0); value uniform (1 0 0);",
                "type mapped; setAverage true; average (10 0 0); value uniform (1 0 0);",
                "type swirlFlowRateInletVelocity; flowRate constant 64; rpm 0;"
            })
    void theFacesCarryTheCasesOwnFlux(String entries) {
        withInlet(entries);
        init().ok();
        String output = job("inflow").ok();
        assertEquals(10, writtenSpeed(), 1e-9);
        assertEquals(entries.matches(".*(table|Ramp).*"), output.contains("changes in time"), output);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type codedFixedValue; value uniform (1 0 0);|'codedFixedValue'",
                "type pressureInletVelocity; value uniform (1 0 0);|'pressureInletVelocity'",
                "type fixedValue; value uniform ($U 0 0);|cannot be worked out",
                "type fixedValue; value uniform (-1 0 0);|into the domain",
                "type flowRateInletVelocity; massFlowRate 1;|density",
                "type uniformFixedValue; uniformValue { type sine; }|uniformValue sine"
            })
    void anythingElseIsNamedAndItsKeyAskedFor(String entries, String cause) {
        withInlet(entries);
        Outputs.assertContains(init().ok(), cause);
        job("inflow").refused(2, cause, "inflow.bulk_velocity");
        Outputs.assertContains(job("check").set("flow.re_tau=186").ok(), cause, "stands in");
    }

    /** Air at 300 K and 1 bar has a density of 1.1614, and by Sutherland's law a viscosity of 1.846e-5. */
    @Test
    void aCompressibleCaseGivesItsDensityAndViscosity() {
        withInlet("type flowRateInletVelocity; massFlowRate 0.7433; rhoInlet 5;");
        write(
                "constant/physicalProperties",
                "thermoType { transport sutherland; equationOfState perfectGas; } mixture { specie { molWeight 28.97; } transport { As 1.458e-6; Ts 110.4; } }");
        write("0/T", "internalField uniform 500; boundaryField { inlet { type fixedValue; value uniform 300; } }");
        write("0/p", "internalField uniform 1e5;");
        init().ok();
        job("inflow").ok();
        assertEquals(0.1, writtenSpeed(), 1e-4);
        assertEquals(1.846e-5 / 1.1614, Outputs.number(folder.resolve("out"), "/scenario/inflow/viscosity"), 1e-8);
    }

    @Test
    void aGuessIsMarkedRepeatedAndGivesWay() {
        withInlet("type timeVaryingMappedFixedValue;");
        write("system/controlDict", "endTime #eval{2*0.5}; deltaT 1e-9; adjustTimeStep yes;");
        Outputs.assertContains(init().ok(), "inflow.bulk_velocity: 8 is a guess", "adjusts its step");
        String scenario = Outputs.text(folder.resolve("s.yaml"));
        Outputs.assertContains(scenario, "bulk_velocity: 8 # 8 is a guess", "  duration: 1\n");
        assertFalse(scenario.contains("interval:"));
        Outputs.assertContains(job("check").ok(), "8 is a guess");
        assertFalse(job("check").set("inflow.friction_velocity=0.6").ok().contains("guess"));
        Outputs.write(folder.resolve("s.yaml"), scenario.replace("bulk_velocity: 8", "bulk_velocity: 9"));
        assertFalse(job("check").ok().contains("guess"));
    }

    @Test
    void severalInletsAreChosenAmong() throws IOException {
        withInlet("type fixedValue; value uniform (10 0 0);");
        Path boundary = foam().resolve("constant/polyMesh/boundary");
        Files.writeString(
                boundary, Outputs.text(boundary).replace("inlet", "inletA").replace("left", "inletB"));
        init().refused(2, "several inlets", "--patch", "'inletA', 'inletB'");
        init().with("--patch", "other").refused(2, "no patch 'other'", "--patch");
        init().with("--patch", "inletA").ok();
        Outputs.assertContains(Outputs.text(folder.resolve("s.yaml")), "patch: \"inletA\"");
    }

    @Test
    void anInletOfAnyNameIsFoundByItsCondition() throws IOException {
        withInlet("type flowRateInletVelocity; volumetricFlowRate 64;");
        for (String file : List.of("constant/polyMesh/boundary", "0/U")) {
            Files.writeString(
                    foam().resolve(file), Outputs.text(foam().resolve(file)).replaceAll("\\binlet\\b", "upstream"));
        }
        init().ok();
        Outputs.assertContains(Outputs.text(folder.resolve("s.yaml")), "patch: \"upstream\"");
    }

    @Test
    void measuredStatisticsTakeTheCasesSpeed() {
        withInlet("type fixedValue; value uniform (10 0 0);");
        Cli.small("inflow", folder.resolve("out"))
                .set("inflow={duration: 0, points: {openfoam_case: '" + foam() + "'}}")
                .ok();
        assertEquals(10, writtenSpeed(), 1e-9);
    }

    private String reported(String name) throws IOException {
        Outputs.copyFolder(Needs.shared("cases/inlets/" + name), foam());
        return init().ok();
    }

    @ParameterizedTest
    @CsvSource({
        "normal_velocity, 10, bulk velocity 10",
        "yawed, 8, yawed by 36.9",
        "two_dimensional, 10, two-dimensional",
        "points_without_count, 10, Wrote"
    })
    void reportedCasesHaveTheirFlux(String name, double speed, String phrase) throws IOException {
        reported(name);
        String output = job("inflow").set("model.modes={}").ok();
        assertEquals(speed, writtenSpeed(), 1e-6);
        Outputs.assertContains(output, phrase);
    }

    @ParameterizedTest
    @CsvSource({"moving_floor, moves, wall_normal", "two_phase, water and air, inflow.bulk_velocity"})
    void reportedCasesAreRefusedForTheirCause(String name, String cause, String remedy) throws IOException {
        reported(name);
        job("inflow").refused(2, cause, remedy);
    }

    @Test
    void pointsWithNoCountAreRead() throws IOException {
        reported("points_without_count");
        job("inflow").set("inflow.format=openfoam", "inflow.overwrite=true").refused(2, "0/L is mapped from");
    }

    @Test
    void aTableBeatsInitsGuesses() throws IOException {
        reported("no_velocity");
        job("inflow")
                .set("flow.profiles=" + Needs.shared("cases/profiles/rans.csv"))
                .ok();
        assertEquals(0.4055, Outputs.number(folder.resolve("out"), "/understood/bulk_velocity"), 0.002);
        assertEquals(550, Outputs.number(folder.resolve("out"), "/understood/re_tau"), 5);
    }
}
