package org.colorflow.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.colorflow.flow.Channel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProfileTableTest {
    private static final String CLEAN = """
            y,U,uu,vv,ww,uv
            -1.0,0.0,0.0,0.0,0.0,0.0
            -0.9,12.5,7.0,0.25,1.0,-0.5
            -0.6,16.0,2.5,0.75,1.25,-0.55
            -0.3,17.5,1.0,0.5,0.625,-0.25
            0.0,18.25,0.75,0.375,0.4,0.0
            """;

    @TempDir
    Path folder;

    private ProfileTable read(byte[] bytes) {
        return ProfileTable.read(Channel.GEOMETRY, Outputs.write(folder.resolve("table.csv"), bytes), 200.0);
    }

    private static String rows(String header, Function<double[], Stream<double[]>> change) {
        return header + "\n"
                + CLEAN.lines()
                        .skip(1)
                        .map(line -> Arrays.stream(line.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .flatMap(change)
                        .map(row ->
                                Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n"));
    }

    static Stream<Arguments> savedForms() {
        String names = "y,U,uu,vv,ww,uv";
        List<String> reversed = new ArrayList<>(CLEAN.lines().skip(1).toList());
        Collections.reverse(reversed);
        Stream<String> texts = Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", ", "),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace(',', ' ').replace('.', ','),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
                CLEAN.replace("0.625", "6.25D-01"),
                CLEAN.replace("0.625", "0.625+000"),
                "MeanFlow at Re 180, run 2\n\n" + CLEAN,
                "# " + CLEAN,
                CLEAN.replace(names, "% y U uu vv ww uv"),
                CLEAN.replace("\n-0.6", "\n\n,,,,,\n-0.6"),
                CLEAN + "end of data\n",
                CLEAN.replace("\n", ",note\n"),
                CLEAN.replace("\n", ",\n"),
                CLEAN.toUpperCase(Locale.ROOT),
                CLEAN.replace('-', '\u2212'),
                CLEAN.replace(names, "y/h,U+,u'u',R_vv,<w'w'>,uv'+"),
                CLEAN.replace(names, names + "\n[-],m/s,-,-,-,-"),
                CLEAN.replace(names, "y [-],U (m/s),uu,vv,ww,uv"),
                names + "\n" + String.join("\n", reversed),
                rows(names, r -> Stream.of(new double[] {1 + r[0], r[1], r[2], r[3], r[4], r[5]})),
                rows(names, r -> Stream.of(new double[] {-r[0], r[1], r[2], r[3], r[4], -r[5]})),
                rows(
                        names,
                        r -> r[0] == 0
                                ? Stream.of(r)
                                : Stream.of(r, new double[] {-r[0], r[1], r[2], r[3], r[4], -r[5]})),
                rows(
                        names,
                        r -> Stream.of(
                                        new double[] {1 + r[0], r[1], r[2], r[3], r[4], r[5]},
                                        new double[] {1 - r[0], r[1], r[2], r[3], r[4], -r[5]})
                                .limit(r[0] == 0 ? 1 : 2)),
                rows(
                        "y+,U,u_rms,v',w'+,-uv",
                        r -> Stream.of(new double[] {
                            200 * (1 + r[0]), r[1], Math.sqrt(r[2]), Math.sqrt(r[3]), Math.sqrt(r[4]), -r[5]
                        })));
        return Stream.concat(
                texts.map(text -> Arguments.of(text, "UTF-8")),
                Stream.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252")
                        .map(charset -> Arguments.of("Données, 20 °C\n" + CLEAN, charset)));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void everySavedFormReadsAsTheCleanFile(String text, String charset) {
        ProfileTable table = read(text.getBytes(Charset.forName(charset)));
        assertArrayEquals(new double[] {-1, -0.9, -0.6, -0.3, 0}, table.y(), 1e-14);
        assertArrayEquals(new double[] {0, 12.5, 16, 17.5, 18.25}, table.meanVelocity(), 1e-14);
        assertArrayEquals(
                new double[] {0, 1, 1.25, 0.625, 0.4}, table.stresses().of(Stress.WW), 1e-14);
        assertArrayEquals(
                new double[] {0, -0.5, -0.55, -0.25, 0}, table.stresses().of(Stress.UV), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.75,1.25     | NaN,1.25      | line 4, column 4 ('vv'): 'NaN' is not a finite number
            0.75,1.25     | ,1.25         | line 4, column 4 ('vv'): the cell is empty
            0.75,1.25     | -0.75,1.25    | line 4, column 4 ('vv'): the variance vv is negative
            -0.55         | -1.55         | "line 4, column 6 ('uv'): |uv| = 1.55 exceeds"
            0.375,0.4,0.0 | 0.3           | line 6, column 5 ('ww'): the row has 4 cells
            -0.6,         | -0.9,         | line 4, column 1 ('y'): this height appears twice
            -0.9,         | #DIV/0!,      | line 3, column 1 ('y'): '#DIV/0!' is not a finite number
            -0.9,         | -9,           | line 3, column 1 ('y'): -9 is outside the channel
            vv,ww         | vv,R_vv       | columns 4 and 5 both mean vv
            vv,ww         | vv,k          | no column ww
            y,U,uu,vv,ww,uv | a,b,c,d,e,f | line 2: no header
            """)
    void whatIsAmbiguousOrImpossibleIsRefusedAtItsPlace(String from, String to, String message) {
        Outputs.assertRefused(
                () -> read(CLEAN.replace(from, to).getBytes(UTF_8)).stresses(), "table.csv", message);
    }

    @Test
    void aHalfMirroredWithoutItsSignIsRefused() {
        String even = rows(
                "y,U,uu,vv,ww,uv",
                r -> r[0] == 0 ? Stream.of(r) : Stream.of(r, new double[] {-r[0], r[1], r[2], r[3], r[4], r[5]}));
        Outputs.assertRefused(() -> read(even.getBytes(UTF_8)).stresses(), "column 6", "same sign in both halves");
    }

    @Test
    void aFileCutAtTheEndOfALineIsRefused() {
        String cut = Outputs.text(Samples.DATA.resolve("profiles.csv"))
                .lines()
                .limit(50)
                .collect(Collectors.joining("\n"));
        Outputs.assertRefused(() -> read(cut.getBytes(UTF_8)), "line 50", "truncated");
    }

    /** The peaks of uu are from NumPy's loadtxt; Torroja's columns are rms values. */
    @ParameterizedTest
    @CsvSource({
        "torroja/Re180.prof, torroja/Re180.prof, 186.34, 18.28, 7.07",
        "mkm1999/chan395/chan395.means, mkm1999/chan395/chan395.reystress, 392.24, 20.13, 7.50",
        "lee_moser2015/LM_Channel_0180_mean_prof.dat, lee_moser2015/LM_Channel_0180_vel_fluc_prof.dat, 182.09, 18.27, 7.14"
    })
    void readsPublishedFilesAsTheyAre(String mean, String stresses, double reTau, double centreSpeed, double peak) {
        ProfileTable table = ProfileTable.read(Channel.GEOMETRY, Needs.shared("data/public/" + mean), null);
        assertEquals(reTau, table.reTau().orElseThrow(), 0.02);
        assertEquals(
                centreSpeed,
                MeanFlow.tabulated(Channel.GEOMETRY, reTau, table.y(), table.meanVelocity())
                        .velocityAt(0),
                0.01);
        StressProfiles profiles = ProfileTable.read(Channel.GEOMETRY, Needs.shared("data/public/" + stresses), null)
                .stresses();
        assertEquals(peak, Vectors.peak(profiles.of(Stress.UU)), 0.01);
        assertEquals(-0.4, profiles.at(new double[] {-0.42}).of(Stress.UV)[0], 0.02);
    }
}
