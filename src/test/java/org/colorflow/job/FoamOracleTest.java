package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Patch;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** OpenFOAM evaluates inlet conditions that are made at random, on turned and shifted patches, and Colorflow must agree or refuse. */
@Slow
class FoamOracleTest {
    private static final int INLETS = 100;
    private static final String HEADER = "FoamFile { version 2.0; format ascii; class %s; object %s; }\n";

    @TempDir
    Path folder;

    private final List<String> vertices = new ArrayList<>();
    private final StringBuilder blocks = new StringBuilder();
    private final StringBuilder patches = new StringBuilder();
    private final StringBuilder conditions = new StringBuilder();

    /** The flow's axes in the mesh, and the lowest corner of its inlet. */
    private record Place(double[] along, double[] up, double[] corner) {
        static Place random(Random random) {
            Supplier<double[]> any = () -> Vectors.of(3, c -> random.nextGaussian());
            UnaryOperator<double[]> unit = vector -> Vectors.scaled(vector, 1 / Vectors.norm(vector));
            double[] along = unit.apply(any.get());
            return new Place(along, unit.apply(Vectors.cross(along, any.get())), Vectors.scaled(any.get(), 500));
        }

        double[] direction(double x, double y, double z) {
            double[] across = Vectors.cross(along, up);
            return Vectors.of(3, c -> x * along[c] + y * up[c] + z * across[c]);
        }

        String vector(double x, double y, double z, double ofCorner) {
            return "(" + String.join(" ", Lists.of(3, c -> "" + (direction(x, y, z)[c] + ofCorner * corner[c]))) + ")";
        }
    }

    /** {@code refusal} is the phrase that a refusal must have; empty if there may be none. */
    private record Made(String entries, String refusal, boolean givesProfile) {}

    private static <T> T oneOf(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A function of time that has reached its value by the first step. */
    private static String function(Random random, String key, String zero, String value) {
        String table = "((0 " + zero + ") (0.5 " + value + "))";
        return key + " " + oneOf(random, List.of(value + ";", "constant " + value + ";", "table " + table + ";")) + " ";
    }

    private static Made wallFlow(Random random, Place place, double area, boolean straight) {
        double speed = random.nextDouble(5, 20);
        double yaw = straight || random.nextBoolean() ? 0 : random.nextDouble(-1, 1) * speed;
        double pitch = straight || random.nextInt(5) > 0 ? 0 : random.nextDouble(0.05, 0.5) * speed;
        String velocity = place.vector(speed, pitch, yaw, 0);
        String aimed = pitch == 0 ? "" : "toward a wall";
        double rpm = straight || random.nextBoolean() ? 0 : 5;
        String swirls = rpm == 0 ? "" : "swirls";
        String axis = "axis " + place.vector(1, 0, 0, 0) + "; origin " + place.vector(0, 50, 80, 1) + "; ";
        String start = "value uniform " + place.vector(1, 0, 0, 0) + "; ";
        String rate = oneOf(
                random,
                List.of(
                        function(random, "volumetricFlowRate", "0", "" + speed * area),
                        function(random, "massFlowRate", "0", "" + 1.2 * speed * area) + "rhoInlet 1.2; "));
        Made made = oneOf(
                random,
                List.of(
                        new Made("fixedValue; value uniform " + velocity + ";", aimed, false),
                        new Made("fixedValue; own " + velocity + "; value uniform $own;", aimed, false),
                        new Made(
                                "uniformFixedValue; " + function(random, "uniformValue", "(0 0 0)", velocity),
                                aimed,
                                false),
                        new Made("freestream; freestreamValue uniform " + velocity + "; " + start, aimed, false),
                        new Made(
                                "turbulentInlet; fluctuationScale (0 0 0); alpha 0.3; referenceField uniform "
                                        + velocity + ";",
                                aimed,
                                false),
                        new Made("surfaceNormalFixedValue; refValue uniform " + -speed + ";", "", false),
                        new Made(
                                "surfaceNormalFixedValue; refValue uniform " + -speed + "; "
                                        + function(random, "ramp", "0", "0.7"),
                                "",
                                false),
                        new Made("uniformNormalFixedValue; uniformValue constant " + -speed + "; " + start, "", false),
                        new Made("flowRateInletVelocity; " + rate + start, "", false),
                        new Made("flowRateInletVelocity; extrapolateProfile no; " + rate + start, "", false),
                        new Made(
                                "swirlFlowRateInletVelocity; " + axis
                                        + function(random, "flowRate", "0", "" + speed * area) + "rpm " + rpm + "; "
                                        + start,
                                swirls,
                                false),
                        new Made(
                                "cylindricalInletVelocity; " + axis + "axialVelocity " + speed
                                        + "; radialVelocity 0; rpm " + rpm + "; " + start,
                                swirls,
                                false),
                        new Made(
                                "cylindricalInletVelocity; " + axis + "axialVelocity " + speed
                                        + "; rpm 0; radialVelocity " + rpm + "; " + start,
                                swirls,
                                false)));
        return new Made(made.entries + oneOf(random, List.of("", " note 3;", " phi phi;")), made.refusal, false);
    }

    private static Made wind(Random random, Place place) {
        double yaw = random.nextBoolean() ? 0 : random.nextDouble(-1, 1);
        double lean = random.nextInt(6) > 0 ? 0 : 0.2;
        double[] zDir = place.direction(0, 3, lean);
        double ground =
                Vectors.dot(place.corner, zDir) / Vectors.norm(zDir) + oneOf(random, List.of(0.0, 0.0, 4.0, -4.0));
        String entries = "atmBoundaryLayerInletVelocity; flowDir " + place.vector(2, 0, yaw, 0) + "; zDir "
                + place.vector(0, 3, lean, 0)
                + "; Uref " + random.nextDouble(5, 20) + "; Zref " + random.nextDouble(10, 50) + "; z0 uniform "
                + oneOf(random, List.of(0.03, 0.3, 1.0))
                + "; zGround uniform " + ground + "; " + oneOf(random, List.of("", "kappa 0.4; Cmu 0.03; "))
                + "value uniform " + place.vector(1, 0, 0, 0) + ";";
        return new Made(entries, lean == 0 ? "" : "zDir|toward a wall", true);
    }

    /** Of 8 by 8 faces, from {@code z} on. It returns the faces of its inlet, outlet, bottom, top and sides. */
    private List<String> block(Place place, double height, double z, double width) {
        int first = vertices.size();
        for (int n = 0; n < 8; n++) {
            boolean downstream = n % 4 == 1 || n % 4 == 2;
            vertices.add(place.vector(downstream ? 10 : 0, n % 4 < 2 ? 0 : height, n < 4 ? z : z + width, 1));
        }
        Function<String, String> labelled = digits -> Pattern.compile("\\d")
                .matcher(digits)
                .replaceAll(digit -> "" + (first + Integer.parseInt(digit.group())));
        blocks.append("hex " + labelled.apply("(0 1 2 3 4 5 6 7)") + " (1 8 8) simpleGrading (1 1 1)\n");
        return Lists.map(List.of("(0 4 7 3)", "(1 2 6 5)", "(0 1 5 4)", "(3 7 6 2)", "(0 3 2 1) (4 5 6 7)"), labelled);
    }

    private Made add(int n, Random random) {
        Place place = Place.random(random);
        boolean isWind = n % 3 == 0;
        boolean inTwo = n % 50 == 1 || n % 50 == 2;
        double second = !inTwo ? 0 : n % 50 == 1 ? 100 : 50;
        List<String> one = block(place, 100, 0, inTwo ? 100 : 160);
        List<String> other = inTwo ? block(place, second, 130, second) : Collections.nCopies(5, "");
        Made made = isWind && !inTwo
                ? wind(random, place)
                : wallFlow(random, place, inTwo ? 1e4 + second * second : 16e3, inTwo);
        List<String> names = List.of(
                "inlet", "outlet", "bottom", made.givesProfile ? "slipTop" : "top", inTwo ? "sides" : "slipSides");
        for (int k = 0; k < 5; k++) {
            String type = names.get(k).matches("bottom|top|sides") ? "wall" : "patch";
            patches.append(names.get(k) + n + " { type " + type + "; faces (" + one.get(k) + other.get(k) + "); }\n");
        }
        conditions.append("inlet" + n + " { type " + made.entries + " }\n");
        return second == 50 ? new Made(made.entries, "separate parts", false) : made;
    }

    private void write(String name, String type, String text) {
        Outputs.write(folder.resolve(name), HEADER.formatted(type, Path.of(name).getFileName()) + text);
    }

    private void evaluate() {
        write(
                "system/blockMeshDict",
                "dictionary",
                "vertices (" + String.join("\n", vertices) + "); blocks (" + blocks + "); boundary (" + patches + ");");
        write(
                "system/controlDict",
                "dictionary",
                "libs (\"libatmosphericModels.so\"); startFrom startTime; startTime 0; stopAt endTime; endTime 1; deltaT 1; writeControl timeStep; writeInterval 1; writePrecision 12;");
        write(
                "system/fvSchemes",
                "dictionary",
                "ddtSchemes { default Euler; } gradSchemes { default Gauss linear; } divSchemes { default Gauss upwind; } laplacianSchemes { default Gauss linear uncorrected; } interpolationSchemes { default linear; } snGradSchemes { default uncorrected; }");
        write(
                "system/fvSolution",
                "dictionary",
                "solvers { \"p.*|U\" { solver smoothSolver; smoother GaussSeidel; tolerance 1e-3; maxIter 3; } } PISO { nCorrectors 1; }");
        write("constant/transportProperties", "dictionary", "nu 0.02;");
        write(
                "0/p",
                "volScalarField",
                "dimensions [0 2 -2 0 0 0 0]; internalField uniform 0; boundaryField { \".*\" { type zeroGradient; } \"outlet.*\" { type fixedValue; value uniform 0; } }");
        write(
                "0/U",
                "volVectorField",
                "dimensions [0 1 -1 0 0 0 0]; internalField uniform (0 0 0); boundaryField { \".*\" { type noSlip; } \"slip.*\" { type slip; } \"outlet.*\" { type zeroGradient; }\n"
                        + conditions + "}");
        Processes.foam(folder, "blockMesh");
        Processes.foam(folder, "icoFoam");
    }

    /** Empty if the condition writes none. */
    private static double[] valuesOf(String field, String patch) {
        int start = field.indexOf("\n    " + patch + "\n");
        String entry = field.substring(start, field.indexOf("\n    }", start));
        Matcher value = Pattern.compile("\n {8}value +(?:uniform|nonuniform \\S+\\s+\\d+)([^;]*)")
                .matcher(entry);
        Stream<MatchResult> words = Pattern.compile("[^()\\s]+")
                .matcher(value.find() ? value.group(1) : "")
                .results();
        return words.mapToDouble(word -> Double.parseDouble(word.group())).toArray();
    }

    /** The conditions that write no velocity run along the normal, so their fluxes give it. */
    private static double[] velocity(Patch patch, double[] written, double[] fluxes) {
        int faces = patch.points().count();
        double[] speeds = Vectors.of(
                faces, face -> fluxes[face % fluxes.length] / patch.points().areas()[face]);
        double[] normal = Vectors.joined(Lists.of(faces, face -> Vectors.scaled(patch.outward(), speeds[face])));
        return written.length == 0 ? normal : Vectors.of(3 * faces, n -> written[n % written.length]);
    }

    private static double[] at(double[] vectors, int face) {
        return Arrays.copyOfRange(vectors, 3 * face, 3 * face + 3);
    }

    private static void compare(Inlet inlet, double[] theirs, Made made) {
        double[] ours = inlet.mean().clone();
        inlet.frame().toUser(ours);
        Patch patch = inlet.shape().patch();
        for (int part : Arrays.stream(patch.parts()).distinct().toArray()) {
            double[] own = new double[3];
            double[] wanted = new double[3];
            int[] faces = Vectors.indices(patch.parts().length, face -> patch.parts()[face] == part);
            for (int face : faces) {
                Vectors.addTo(own, patch.points().areas()[face], at(ours, face));
                Vectors.addTo(wanted, patch.points().areas()[face], at(theirs, face));
            }
            assertArrayEquals(wanted, own, 0.01 * Vectors.norm(wanted), made.entries);
            for (int face : faces) {
                double astray = Vectors.norm(Vectors.cross(at(theirs, face), own)) / Vectors.norm(own);
                assertEquals(0, astray, 0.01 * Vectors.peak(theirs), made.entries);
            }
        }
        if (made.givesProfile) {
            UnaryOperator<double[]> normal =
                    all -> Vectors.of(all.length / 3, face -> Vectors.dot(at(all, face), patch.outward()));
            assertArrayEquals(normal.apply(theirs), normal.apply(ours), 1e-3 * Vectors.peak(theirs), made.entries);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theMeanIsOpenFoamsOrTheCauseIsNamed(long seed) {
        Random random = new Random(seed);
        List<Made> all = Lists.of(INLETS, n -> add(n, random));
        evaluate();
        String field = Outputs.text(folder.resolve("1/U"));
        String flux = Outputs.text(folder.resolve("1/phi"));
        Path scenario = folder.resolve("s.yaml");
        int refused = 0;
        for (int n = 0; n < INLETS; n++) {
            Made made = all.get(n);
            Outputs.write(scenario, "flow: {}\ninflow: {points: {openfoam_case: ., patch: inlet" + n + "}}");
            try {
                Inlet inlet = Kinds.plan(ScenarioFile.read(scenario, List.of()), null, Workers.SERIAL, Monitor.SILENT)
                        .inlet();
                compare(
                        inlet,
                        velocity(inlet.shape().patch(), valuesOf(field, "inlet" + n), valuesOf(flux, "inlet" + n)),
                        made);
            } catch (BadInputException e) {
                boolean named = !made.refusal.isEmpty()
                        && Pattern.compile(made.refusal).matcher(e.getMessage()).find();
                assertTrue(named, e.getMessage() + "\n" + made.entries);
                refused++;
            }
        }
        System.out.println(refused + " of " + INLETS + " were refused");
        assertTrue(refused > 0 && refused < INLETS / 3, refused + " were refused");
    }
}
