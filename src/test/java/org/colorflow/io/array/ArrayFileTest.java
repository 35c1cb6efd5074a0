package org.colorflow.io.array;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.colorflow.io.TextFiles;
import org.colorflow.linalg.Matrix;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayFileTest {
    @TempDir
    Path folder;

    @Test
    void readsWhatNumpyAndScipyWrite() {
        Processes.python("scipy", "write_arrays.py", folder).expect(0);
        List<Path> files = TextFiles.list(folder);
        assertTrue(files.size() > 20);
        for (Path file : files) {
            ArrayFile arrays = ArrayFile.read(file, "real", "complex", "flags");
            Matrices.assertClose(Matrix.real(2, 3, (i, j) -> 3 * i + j), arrays.matrix("real"), 0);
            Matrices.assertClose(
                    Matrix.of(2, 3, (i, j) -> 3 * i + j, (i, j) -> -0.5 * (3 * i + j)), arrays.matrix("complex"), 0);
            Matrices.assertClose(Matrix.real(2, 3, (i, j) -> 3 * i + j > 1 ? 1 : 0), arrays.matrix("flags"), 0);
        }
    }

    @Test
    void saysHowToSaveAVersion73FileAgain() {
        Outputs.assertRefused(
                () -> ArrayFile.read(
                        Outputs.write(folder.resolve("big.mat"), "MATLAB 7.3 MAT-file, Platform: GLNXA64"), "A"),
                "big.mat",
                "'-v7'");
    }

    private Path archive(long entries, int zeroMegabytes) throws IOException {
        Path file = folder.resolve("bomb.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("A.npy"));
            zip.write(Npy.header("<f8", entries));
            for (int i = 0; i < zeroMegabytes; i++) {
                zip.write(new byte[1_000_000]);
            }
        }
        return file;
    }

    @Test
    void refusesFalseShapesAndHugeInflation() {
        Outputs.assertRefused(() -> ArrayFile.read(archive(1L << 40, 0), "A"), "array A", "beyond the limit");
        Outputs.assertRefused(() -> ArrayFile.read(archive(1_000_000, 1), "A"), "array A", "truncated");
        Outputs.assertRefused(() -> ArrayFile.read(archive(10_000_000, 80), "A"), "array A", "would inflate");
    }

    @Test
    void refusesQuicklyUnderASmallHeap() throws IOException {
        Cli.of("complete", "spring-chain", folder)
                .set("system.file=" + archive(7_000_000, 56))
                .start("-Xmx48m")
                .await()
                .expect(2);
    }
}
