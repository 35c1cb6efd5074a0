package org.colorflow.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.colorflow.BadInputException;
import org.colorflow.Monitor;
import org.colorflow.flow.Channel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.io.array.MatFiles;
import org.colorflow.io.array.Npy;
import org.colorflow.io.array.Npz;
import org.colorflow.io.array.NumericArray;
import org.colorflow.io.array.SystemFile;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.io.table.PointsFile;
import org.colorflow.io.table.ProfileTable;
import org.colorflow.linalg.Matrix;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded mutations of sound files. A reader may accept one or refuse it, and nothing else. */
class FuzzTest {
    private static final int TRIALS = Integer.getInteger("colorflow.fuzz.trials", 1500);
    private static final List<String> SPLINTERS = List.of(
            "\n",
            ",",
            ";",
            "\"",
            " ",
            "-",
            "#",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ":",
            "&a ",
            "*a",
            "<<",
            "e",
            "1e999",
            "1e-999999999",
            "2147483647",
            "-1",
            "0",
            "nan",
            "~",
            "/*",
            "\t",
            "null",
            "!!",
            "? ",
            "---\n");

    @TempDir
    Path folder;

    private static byte[] mutated(byte[] sound, Random random) {
        int at = random.nextInt(sound.length);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(sound, 0, at);
        int kind = random.nextInt(6);
        switch (kind) {
            case 0, 1 ->
                out.writeBytes(SPLINTERS.get(random.nextInt(SPLINTERS.size())).getBytes(UTF_8));
            case 2 -> out.write(random.nextInt(256));
            case 3 -> out.write(sound, at / 2, Math.min(40, at - at / 2));
            default -> {}
        }
        int resume = kind == 5 ? sound.length : Math.min(sound.length, at + (kind == 2 ? 1 : random.nextInt(4)));
        out.write(sound, resume, sound.length - resume);
        return out.size() == 0 ? sound : out.toByteArray();
    }

    private void fuzz(Path file, byte[] sound, Consumer<Path> reader) {
        reader.accept(Outputs.write(file, sound));
        Random random = new Random(sound.length);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = mutated(trial % 3 == 0 ? mutated(sound, random) : sound, random);
            try {
                reader.accept(Outputs.write(file, bytes));
            } catch (BadInputException e) {
                assertEquals(1, e.getMessage().lines().count(), e.getMessage());
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("trial " + trial + ":\n" + new String(bytes, StandardCharsets.ISO_8859_1), e);
            }
        }
        assertTrue(refused > TRIALS / 20);
        Outputs.write(file, sound);
    }

    private static byte[] bytesOf(Content content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        content.writeTo(out);
        return out.toByteArray();
    }

    @Test
    void tables() {
        String table =
                "# y,y+,U,uu,vv,ww,uv\n-1,0,0,0,0,0,0\n-.9,9,12,7,.2,1,-.5\n-.6,36,16,2,.7,1,-.5\n-.3,63,17,1,.5,.6,-.2\n0,90,18,.7,.3,.4,0\n.4,54,17,1,.5,.6,.2\n.7,27,16,2,.7,1,.5\n.95,4,9,5,.1,.5,.2\n";
        fuzz(folder.resolve("t.csv"), table.getBytes(UTF_8), file -> {
            ProfileTable profiles = ProfileTable.read(Channel.GEOMETRY, file, 90.0);
            assertTrue(Double.isFinite(profiles.stresses().energy()
                    + profiles.reTau().orElse(0)
                    + MeanFlow.tabulated(Channel.GEOMETRY, 90, profiles.y(), profiles.meanVelocity())
                            .velocityAt(0)));
        });
        fuzz(folder.resolve("points"), "3\n(\n(0 0.5 1)\n(0 -0.5 1)\n(0 0 2)\n)\n".getBytes(UTF_8), PointsFile::read);
    }

    @Test
    void arrays() throws IOException {
        Map<String, NumericArray> arrays =
                new TreeMap<>(Samples.SpringChain.of(1).arrays());
        fuzz(folder.resolve("s.npz"), bytesOf(Npz.content(arrays)), SystemFile::read);
        fuzz(folder.resolve("s.mat"), bytesOf(MatFiles.content(arrays)), SystemFile::read);
        fuzz(folder.resolve("p.npy"), bytesOf(Npy.content(NumericArray.of(Matrix.identity(3)))), PointsFile::read);
    }

    @Test
    void scenarios() {
        Outputs.write(folder.resolve("s"), "");
        String yaml =
                "x-a: &a {seed: 3}\nflow: {statistics: s}\nmodel:\n  modes: [[2.5, 7]]\n  match: [uu]\nensemble:\n  <<: *a\n  members: 20\n  dt: auto\ninflow:\n  origin: [0, 1, 2]\n";
        fuzz(
                folder.resolve("s.yaml"),
                yaml.getBytes(UTF_8),
                file -> ScenarioFile.read(file, List.of()).resolved());
    }

    @Test
    void meshes() {
        Path mesh = folder.resolve("constant/polyMesh");
        Map<String, String> files = new TreeMap<>(
                Map.of(
                        "boundary",
                                "FoamFile { format ascii; class polyBoundaryMesh; }\n2 ( inlet { type patch; nFaces 1; startFace 0; } walls { type wall; inGroups 1(wall); nFaces 1; startFace 1; } )\n",
                        "faces", "FoamFile { format ascii; class faceCompactList; }\n3(0 4 7) 7(0 1 2 3 0 1 4)\n",
                        "points",
                                "/* a mesh */ FoamFile { format ascii; class vectorField; }\n5((0 -1 0) (0 -1 2) (0 1 2) (0 1 0) (1 -1 0))\n"));
        files.forEach((name, text) -> Outputs.write(mesh.resolve(name), text));
        files.forEach((name, text) -> fuzz(
                mesh.resolve(name),
                text.getBytes(UTF_8),
                file -> FoamPatch.read(new FoamCase(folder), "inlet", Monitor.SILENT)));
    }

    @Test
    void dictionaries() {
        fuzz(
                folder.resolve("constant/transportProperties"),
                "FoamFile { format ascii; }\nv 1e-5; // air\n#include \"other\"\nsub { a (1 2); }\nnu [0 2 -1 0 0 0 0] $v;\n"
                        .getBytes(UTF_8),
                file -> new FoamCase(folder).viscosity());
    }
}
