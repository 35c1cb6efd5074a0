package org.colorflow.setup.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Channel;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One channel, 0.05 m high at Re_τ = 550, as each program exports it. All must read as the plain table does. */
class TableFormsTest {
    private static final BuiltInProfiles FLOW = new BuiltInProfiles(Channel.GEOMETRY, 550);
    private static final double FRICTION = 0.022;
    private static final double[] Y = Vectors.of(24, i -> -Math.cos(Math.PI * (i + 0.5) / 48));
    private static final double[] SPEED = Vectors.map(Y, FLOW.parallelMean().velocity());
    private static final StressProfiles STRESSES = FLOW.stresses().at(Y);

    @TempDir
    Path folder;

    /** A word such as uv*1e4 or -U is that quantity in metres and seconds, times the factor. */
    private static double value(String word, int row) {
        String[] parts = word.replace("-", "").split("\\*", -1);
        ToDoubleFunction<String> stress =
                name -> FRICTION * FRICTION * STRESSES.of(Stress.valueOf(name.toUpperCase(Locale.ROOT)))[row];
        double plain = switch (parts[0]) {
            case "y" -> 0.025 * (1 + Y[row]);
            case "U" -> FRICTION * SPEED[row];
            case "k" -> Stream.of("uu", "vv", "ww").mapToDouble(stress).sum() / 2;
            case "uu", "vv", "ww", "uv" -> stress.applyAsDouble(parts[0]);
            case "Iu", "Iv", "Iw" ->
                Math.sqrt(stress.applyAsDouble(parts[0].substring(1).repeat(2))) / (FRICTION * SPEED[row]);
            default -> Double.parseDouble(parts[0]);
        };
        return plain * (word.startsWith("-") ? -1 : 1) * (parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
    }

    private Path table(String name, String header, String words) {
        return Outputs.write(
                folder.resolve(name),
                header.replace("~", "\n")
                        + IntStream.range(0, Y.length)
                                .mapToObj(row -> Arrays.stream(words.split(" ", -1))
                                        .map(word -> Text.number(value(word, row), 10))
                                        .collect(Collectors.joining(
                                                header.contains(",") && !header.contains("ZONE") ? "," : " ")))
                                .collect(Collectors.joining("\n", "\n", "\n")));
    }

    private ProfileInputs read(Path table, String... settings) {
        ScenarioFile source = ScenarioFile.read(
                Outputs.write(
                        folder.resolve("s.yaml"), "{flow: {profiles: '" + table + "'}, inflow: {viscosity: 1e-6}}"),
                List.of(settings));
        return ProfileInputs.read(source, new UserScales(source, Monitor.SILENT), true, Monitor.SILENT);
    }

    private static void assertIsTheChannel(ProfileInputs read, double tolerance) {
        assertEquals(1, read.given().mean().reTau() / 550, tolerance);
        assertEquals(1, read.units().size() / 0.025, tolerance);
        assertEquals(1, read.given().mean().bulkVelocity() / FLOW.parallelMean().bulkVelocity(), tolerance);
        assertEquals(0, read.given().stresses().at(Y).misfitTo(STRESSES), 2 * tolerance);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "y,k,U_0,U_1,U_2|y k U 0 0",
                "y,U_1,U_2,U_3,k|y U 0 0 k",
                "x,UMean_x,UMean_y,UMean_z,U_x,k|y 0 0 -U 9 k",
                "y,UMean_0,UPrime2Mean_0,UPrime2Mean_1,UPrime2Mean_2,UPrime2Mean_3,UPrime2Mean_4,UPrime2Mean_5|y U uu uv 0 vv 0 ww",
                "U:0,U:1,U:2,R:0,R:1,R:2,R:3,R:4,R:5,Points:0,Points:1,Points:2|0 U 0 ww uu vv 0 uv 0 1 2 y",
                "z,U_x,R_xx,R_yy,R_zz,R_xz,R_xy|y -U uu ww vv -uv 0",
                "z,U,uu,vv,ww,uw|y U uu ww vv uv",
                "y,U,uu,vv,ww,uw|y U uu ww vv uv",
                "nodenumber, x-coordinate, y-coordinate, x-velocity, uu-reynolds-stress, vv-reynolds-stress, ww-reynolds-stress, uv-reynolds-stress|1 0 y U uu vv ww uv",
                "\"Velocity[i] (m/s)\",\"Velocity[j] (m/s)\",\"Turbulent Kinetic Energy (J/kg)\",\"X (mm)\",\"Y (mm)\"|U 0 k 3 y*1e3",
                "TITLE = \"a\"~VARIABLES = \"Y\"~\"U\", \"V\"~\"k\"~ZONE T=\"z\", I=24~DATAPACKING=POINT|y U 0 k",
                "y (cm),U (cm/s),k (cm2/s2)|y*100 U*100 k*1e4",
                "y [in],U [km/h],k [m^2 s^-2]|y*39.37007874 U*3.6 k",
                "y_mm,U (mm/s),k|y*1e3 U*1e3 k*1e6",
                "y,U,k~mm,ft/s,m²/s²|y*1e3 U*3.280839895 k",
                "y U k~[µm] [m/s] [J/kg]|y*1e6 U k",
                "y,U,Iu (%),Iv (%),Iw (%),uv|y U Iu*100 Iv*100 Iw*100 uv",
                "z,U,Iu,Iv,Iw|y U Iu Iw Iv",
                "x (mm),y,U,V (cm/s),k|3 y*1e3 U*100 0 k*1e4",
                "nodenumber, x-coordinate, y-coordinate, x-velocity, y-coordinate, turb-kinetic-energy|1 0 y U y k",
                "y,U,uu+,vv+,ww+,uv+|y U uu*2066.1157 vv*2066.1157 ww*2066.1157 uv*2066.1157"
            })
    void everyFormIsTheSameChannel(String header, String words) {
        assertIsTheChannel(read(table("t.csv", header, words)), 0.005);
    }

    private static String column(String word) {
        return String.join("\n", Lists.of(Y.length, row -> Text.number(value(word, row), 10)));
    }

    @Test
    void aProfileOfFluentsIsReadAndOneThatIsCutShortIsRefused() {
        String text = "((inlet point 24)\n(y\n%s)\n(x-velocity\n%s)\n(turb-kinetic-energy %s\n)\n)\n"
                .formatted(column("y"), column("U"), column("k"));
        assertIsTheChannel(read(Outputs.write(folder.resolve("t.prof"), text)), 0.005);
        Path cut = Outputs.write(folder.resolve("cut.prof"), text.substring(0, text.length() - 40));
        Outputs.assertRefused(() -> read(cut), "cut short");
        Outputs.assertRefused(() -> read(Outputs.write(folder.resolve("two.prof"), text + text)), "several profiles");
    }

    @ParameterizedTest
    @ValueSource(strings = {"BLOCK", "POINT"})
    void theConnectionsOfTecplotsLineSegmentsArePassedOver(String packing) {
        String head =
                "VARIABLES = \"Y\" \"U\" \"k\"\nZONE T=\"line\"\n Nodes=24, Elements=23, ZONETYPE=FELineSeg\n DATAPACKING="
                        + packing;
        String values = packing.equals("POINT")
                ? Outputs.text(table("rows", "", "y U k"))
                : "\n" + Text.join("\n", List.of("y", "U", "k"), TableFormsTest::column);
        String connections = String.join("\n", Lists.of(23, n -> (n + 1) + " " + (n + 2)));
        assertIsTheChannel(read(Outputs.write(folder.resolve("t.dat"), head + values + "\n" + connections)), 0.005);
    }

    @Test
    void aLargeCrossFlowIsNotDroppedFromAnInletInSilence() {
        Path scenario = Outputs.write(folder.resolve("s.yaml"), "{flow: {profiles: t.csv}, inflow: {viscosity: 1e-6}}");
        table("t.csv", "y,U,W,k", "y U U*0.2 k");
        Cli check = Cli.of("check", scenario, folder.resolve("out"));
        check.refused(2, "'W' turns the mean", "flow.direction");
        Outputs.assertContains(check.set("flow.direction=0").ok(), "not used: 'W'");
    }

    @Test
    void aRawSampleIsKnownByItsName() {
        assertIsTheChannel(read(table("line_k_U.xy", "", "y k U 0 0")), 0.005);
    }

    @Test
    void sharesOfASpeedTakeThatSpeedFromTheScenario() {
        Path table = table("t.csv", "y [m],U/Ub,k/Ub^2", "y U*2.5 k*6.25");
        assertIsTheChannel(
                read(
                        table,
                        "inflow.bulk_velocity=" + FRICTION * FLOW.parallelMean().bulkVelocity()),
                0.005);
        Outputs.assertRefused(() -> read(table), "shares", "inflow.bulk_velocity");
    }

    @Test
    void aCasesBoundaryDataAreAProfile() {
        BiConsumer<String, String> list = (name, words) -> Outputs.write(
                folder.resolve("inlet").resolve(name),
                IntStream.range(0, 2 * Y.length)
                        .mapToObj(n -> Arrays.stream(words.replace("z", String.valueOf(n % 2))
                                        .split(" ", -1))
                                .map(word -> String.valueOf(value(word, n / 2)))
                                .collect(Collectors.joining(" ", "(", ")")))
                        .collect(Collectors.joining("\n", "(\n", "\n)")));
        list.accept("points", "0 y z");
        list.accept("0/U", "U 0 0");
        list.accept("0/R", "uu uv 0 vv 0 ww");
        assertIsTheChannel(read(folder.resolve("inlet")), 0.005);
    }

    @Test
    void whatWasReadAndWhatWasNotIsListed() {
        Outputs.assertContains(
                String.join(
                        " ",
                        read(table("t.csv", "y,p,U_0,U_1,k", "y 1 U 0 k"))
                                .given()
                                .origin()
                                .remarks()),
                "t.csv: read 'y' as the height, 'U_0' as U, 'k'; not used: 'p', 'U_1'.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "y (furlong),U,k|furlong",
                "y,U (m),k|not a unit of speed",
                "y,U,k (m/s)|speed squared",
                "y,U,k/Ue2|same speed"
            })
    void aUnitThatIsNotKnownIsRefusedByName(String header, String phrase) {
        Outputs.assertRefused(() -> read(table("t.csv", header, "y U k")), phrase);
    }

    @ParameterizedTest
    @ValueSource(strings = {"foam-line", "centimetres", "fluent", "foam-umean", "paraview-nan"})
    void theReportedChannels(String name) {
        ProfileInputs read = read(Needs.shared("cases/profiles/" + name + ".csv"));
        assertEquals(550, read.given().mean().reTau(), 5);
        assertEquals(0.4055, read.given().mean().bulkVelocity() * read.units().frictionVelocity(), 0.002);
        assertEquals(7.6, Vectors.peak(read.given().stresses().of(Stress.UU)), 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tecplot.dat", "intensities.csv", "z-up.csv"})
    void theReportedLayers(String name) {
        ProfileInputs read =
                read(Needs.shared("cases/profiles/" + name), "flow.geometry=boundary-layer", "inflow.viscosity=1.5e-5");
        double friction = read.units().frictionVelocity();
        StressProfiles there = read.given()
                .stresses()
                .at(new double[] {0.0016951 / read.units().size()});
        assertEquals(10.73, read.given().mean().topSpeed() * friction, 0.01);
        assertEquals(
                name.startsWith("int") ? Math.pow(0.109637 * 6.23894, 2) : 0.20795,
                there.of(Stress.VV)[0] * friction * friction,
                0.003);
    }
}
