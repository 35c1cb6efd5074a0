package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.inlet.Inlet;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.InletAudit;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModelSize;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.Precision;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Meshes;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a case or a table says is used, or is refused with its cause. The made-up inlet is 200 high and 320 wide, with y up. */
class InletAuditTest {
    private static final String WIND = "type atmBoundaryLayerInletVelocity; zDir (0 1 0); Uref 10; Zref 20; ";
    private static final String QUICK = "model={modes: {smallest_wavelength: 1}, resolution: 6, tolerance: 0.2}";

    @TempDir
    Path folder;

    private Path scenario() {
        return folder.resolve("s.yaml");
    }

    private void withInlet(double scale, String top, String entries) {
        Meshes.box(folder, point -> Vectors.scaled(point, scale), "wall", top, "cyclic", "cyclic");
        Outputs.write(folder.resolve("constant/transportProperties"), "nu " + 0.003 * scale + ";");
        Outputs.write(folder.resolve("system/controlDict"), "startTime 0; endTime 2; deltaT 1;");
        paste("inlet { " + entries + " }");
    }

    private void paste(String entry) {
        Outputs.write(folder.resolve("0/U"), "internalField uniform (0 0 0); boundaryField { " + entry + " }");
    }

    private String init(String... more) {
        return new Cli(List.of("init", scenario().toString(), "--openfoam", folder.toString()))
                .with(more)
                .ok();
    }

    private Cli job(String command) {
        return Cli.of(command, scenario(), folder.resolve("out")).set(QUICK);
    }

    private Inlet inlet(String... settings) {
        return Kinds.plan(ScenarioFile.read(scenario(), List.of(settings)), null, Workers.SERIAL, Monitor.SILENT)
                .inlet();
    }

    /** At the first face of a row, in the user's axes. */
    private double[] mean(int row, String... settings) {
        Inlet inlet = inlet(settings);
        double[] mean = Arrays.copyOfRange(inlet.mean(), 3 * Meshes.COLUMNS * row, 3 * Meshes.COLUMNS * row + 3);
        inlet.frame().toUser(mean);
        return mean;
    }

    private void withTable(String header, IntFunction<String> row) {
        withInlet(100, "symmetry", "type fixedValue; value uniform (1 0 0);");
        Outputs.write(
                folder.resolve("t.csv"), header + "\n" + String.join("\n", Lists.of(8, n -> row.apply(25 * (n + 1)))));
        Outputs.write(
                scenario(), "flow: {geometry: atmosphere, profiles: t.csv}\ninflow: {points: {openfoam_case: .}}");
    }

    @Test
    void aWindKeepsItsDirectionAndDisplacementOnceItsConditionIsReplaced() {
        withInlet(100, "symmetry", WIND + "flowDir (4 0 -3); z0 uniform 1; d uniform 12;");
        init();
        paste("inlet { type timeVaryingMappedFixedValue; }");
        double speed = 10 * Math.log(25 - 12 + 1) / Math.log(21);
        assertArrayEquals(new double[] {0.8 * speed, 0, -0.6 * speed}, mean(1), 1e-4);
        assertArrayEquals(new double[3], mean(0), 0);
    }

    @Slow
    @Test
    void aWindResumesAndCouplesOnceItsConditionIsReplaced() {
        withInlet(100, "symmetry", WIND + "flowDir (4 0 1); z0 uniform 1; d uniform 12;");
        init();
        job("inflow").ok();
        paste(Outputs.text(folder.resolve("out/boundary_condition.txt")));
        Outputs.assertContains(
                job("inflow").set("inflow.duration=4").with("--resume").ok(), "resuming after 3");
        job("inflow").set("inflow.format=coupled").ok();
    }

    @Test
    void theNewestAtmosphereIsReadFromItsFileOfProperties() {
        withInlet(100, "symmetry", "$internalField;");
        Outputs.write(
                folder.resolve("0/U"),
                "internalField { type atmosphericBoundaryLayerVelocity; libs (\"a.so\"); } boundaryField { inlet { $internalField; } }");
        Outputs.write(
                folder.resolve("constant/atmosphericBoundaryLayerProperties"),
                "flowDir (1 0 0); zDir (0 1 0); Uref 36 [km/hr]; Zref 25; z0 constant 10 [cm]; zGround constant 0;");
        init();
        assertArrayEquals(new double[] {10, 0, 0}, mean(1), 1e-6);
    }

    @Test
    void aModelOfAWindNeedsItsScaleAndThenHasTheSameStatistics() {
        withInlet(100, "symmetry", WIND + "flowDir (1 0 0); z0 uniform 0.1;");
        init();
        Inlet full = inlet();
        withInlet(0.25, "symmetry", "type fixedValue; value uniform (1 0 0);");
        String[] model = {"flow.wind.height=0.05", "flow.roughness_length=0.00025"};
        job("check").set(model).refused(2, "length of the wind's eddies", "flow.wind.scale");
        Inlet small = inlet(model[0], model[1], "flow.wind.scale=400");
        assertArrayEquals(full.mean(), small.mean(), 1e-6);
        assertArrayEquals(
                full.target().stressesAt(full.positions()), small.target().stressesAt(small.positions()), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type fixedValue; value uniform (10 2 0);|toward a wall|flow.direction",
                "type swirlFlowRateInletVelocity; flowRate 64; rpm 100;|swirls|flow.direction",
                "type flowRateInletVelocity; volumetricFlowRate 64; alpha alpha.water;|'alpha'|inflow.bulk_velocity",
                "type uniformFixedValue; uniformValue { type constant; value (9 0 0); coordinateSystem { e1 (0 0 1); } }|'coordinateSystem'|inflow.bulk_velocity",
                WIND + "flowDir (1 0 0); z0 uniform 0.01; Ulower 2;|'Ulower'|inflow.bulk_velocity",
                WIND + "flowDir (1 0 0); z0 uniform 0.01; d 0.1; zGround 0.3;|both d and zGround|inflow.bulk_velocity"
            })
    void whatWouldChangeTheMeanIsRefusedUntilTheScenarioSays(String entries, String cause, String key) {
        withInlet(1, "wall", entries);
        init();
        job("check").refused(2, cause, key);
        job("check").set(key + (key.startsWith("flow") ? "=0" : "=10")).ok();
    }

    @Test
    void anEntryThatIsNotUsedAndASpeedThatDiffersAreNamed() {
        withInlet(
                1,
                "wall",
                "type flowRateInletVelocity; q 64; volumetricFlowRate $q; profile turbulentBL; value uniform (0 0 0);");
        Outputs.assertContains(init(), "entries are not used: 'profile'\n");
        Outputs.assertContains(job("check").set("inflow.bulk_velocity=12").ok(), "speed, 12, is used, and not the 10");
    }

    @Test
    void initWritesOnlyWhatMattersUnlessAllIsAskedFor() throws IOException {
        withInlet(1, "wall", "type fixedValue; value uniform (10 0 0);");
        init();
        assertTrue(Outputs.text(scenario()).lines().count() <= 16, Outputs.text(scenario()));
        Files.delete(scenario());
        init("--all");
        Outputs.assertContains(Outputs.text(scenario()), "# loop: false", "\n  bulk_velocity: 10\n");
    }

    @ParameterizedTest
    @CsvSource({"1, open-channel", "0.01, boundary-layer"})
    void theGeometryUnderASlipPlaneIsAMarkedGuess(double narrowing, String geometry) {
        withInlet(1, "symmetry", "type fixedValue; value uniform (10 0 0);");
        Meshes.box(
                folder, at -> new double[] {at[0], at[1], narrowing * at[2]}, "wall", "symmetry", "cyclic", "cyclic");
        Outputs.assertContains(init(), "flow.geometry: " + geometry + " is a guess");
    }

    @Slow
    @Test
    void anEnginesTimesAreInSecondsAndItsFilesInDegrees() {
        withInlet(1, "wall", "type fixedValue; value uniform (10 0 0);");
        Outputs.write(
                folder.resolve("system/controlDict"),
                "userTime { type engine; omega 1500 [rpm]; } startTime -10; endTime -9; deltaT 0.5;");
        init();
        assertEquals(
                0.5 / 9000, ScenarioFile.read(scenario(), List.of()).inflow().interval(), 1e-15);
        job("inflow").ok();
        assertEquals(
                Set.of(-10.0, -9.5, -9.0),
                FoamCase.times(folder.resolve("constant/boundaryData/inlet")).keySet());
    }

    @Test
    void aRegionIsFoundByItsPatchAndUnitsAreConverted() throws IOException {
        withInlet(
                1,
                "wall",
                "type flowRateInletVelocity; volumetricFlowRate { type table; units ([ms] [m^3/min]); values ((0 0) (5 3840)); }");
        Outputs.write(
                folder.resolve("system/controlDict"),
                "start 2; startTime #neg $start; endTime 1 [min]; deltaT 5 [ms];");
        for (String file : List.of("constant/polyMesh", "constant/transportProperties", "0/U")) {
            Path from = folder.resolve(file);
            Files.move(from, Files.createDirectories(from.resolveSibling("air")).resolve(from.getFileName()));
        }
        Outputs.write(folder.resolve("0/steel/T"), "internalField uniform 300;");
        init();
        Outputs.assertContains(
                Outputs.text(scenario()),
                "bulk_velocity: 10\n",
                "viscosity: 0.003\n",
                "interval: 0.005\n",
                "duration: 62\n");
        assertEquals(10, inlet().speed(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"z,U,V,TI", "Height (m),Wind Speed (m/s),Wind Direction (deg),Standard Deviation (m/s)"})
    void aTablesWindVeersAndItsIntensityIsThatOfU(String header) {
        boolean byParts = header.contains("V");
        withTable(header, z -> z + (byParts ? ",8,6,0.1" : ",10," + Math.toDegrees(Math.atan(0.75)) + ",1"));
        // The table has z up and the mesh y, so the table's y is the mesh's -z.
        assertArrayEquals(new double[] {8, 0, -6}, mean(5), 1e-6);
        Inlet inlet = inlet();
        double variance = inlet.target().stressesAt(inlet.positions())[6 * 5 * Meshes.COLUMNS];
        assertEquals(byParts ? 0.8 : 1, Math.sqrt(variance) * inlet.frame().frictionVelocity(), 1e-3);
    }

    @Test
    void aTableThatDoesNotFitItsInletIsRefused() {
        withTable("z,U,Iu", z -> 900 + z + ",10,0.1");
        job("check").refused(2, "first height, 925", "from the ground");
        withTable("z,U,Iu,Lu", z -> z + ",10,0.1,90000");
        job("check").refused(2, "its lengths", "Lu (mm)");
        withTable("z,U,Iu", z -> z + ",10,1.8");
        job("check").refused(2, "% of its speed", "Iu (%)");
    }

    @Test
    void oneColumnInPercentMakesAllIntensitiesSo() {
        withTable("z,U,Iu,Iw", z -> z + ",10,4,1.8");
        Inlet inlet = inlet();
        double[] stresses = inlet.target().stressesAt(inlet.positions().select(new int[] {3 * Meshes.COLUMNS}));
        assertEquals(1.8 / 4, Math.sqrt(stresses[1] / stresses[0]), 1e-3);
    }

    @Test
    void separateOutlinesHaveTheModesOfOneAlone() {
        Outputs.write(
                scenario(),
                "flow: {geometry: duct, re_tau: 200}\ninflow: {points: {ny: 12, nz: 12}, outline: [[0, 0], [2, 0], [2, 2], [0, 2]]}");
        Function<List<String>, ModelSize> size =
                settings -> Kinds.plan(ScenarioFile.read(scenario(), settings), null, Workers.SERIAL, Monitor.SILENT)
                        .kind()
                        .models()
                        .get(0)
                        .flow()
                        .size();
        String two = "inflow.outline=[[[0, 0], [2, 0], [2, 2], [0, 2]], [[0, 4], [2, 4], [2, 6], [0, 6]]]";
        // Twice the walls take a field that is twice as wide.
        assertTrue(size.apply(List.of(two, "inflow.points.nz=36")).blocks()
                > size.apply(List.of()).blocks());
    }

    @Slow
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10})
    void aTrialPlaneFarFromItsTargetIsRefused(double factor) {
        Outputs.write(
                scenario(),
                "flow: {re_tau: 150}\nmodel: {resolution: 8, tolerance: 0.05}\ninflow: {points: {ny: 16, nz: 24}}");
        InflowPlan plan =
                Kinds.plan(ScenarioFile.read(scenario(), List.of()), null, Workers.allCores(), Monitor.SILENT);
        InflowPlan.Modes right = plan.modes();
        InflowSeries series = new InflowSeries(plan.recipe(right.inflow().modes()), Precision.DOUBLE, Workers.SERIAL);
        InletAudit audit = new InletAudit(plan);
        audit.ofTrial(series::peek, right.data().orElseThrow());
        Outputs.assertRefused(
                () -> audit.ofTrial(
                        () -> Vectors.scaled(series.peek(), factor),
                        right.data().orElseThrow()),
                "a trial plane",
                "inflow.origin");
    }
}
