package org.colorflow.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;
import org.colorflow.flow.Expansion;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.TextFiles;
import org.colorflow.linalg.Doubles;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.Certificate;
import org.colorflow.model.CompletedModes;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.synthesis.ReducedMode;
import org.colorflow.synthesis.Tilt;
import org.jspecify.annotations.Nullable;

/**
 * A cache of a measured spectrum's modes as inflow takes them, which are much dearer to make from their completions than to read.
 * It may be deleted at any time, and a series is the same to the bit without it.
 */
public record PreparedModes(
        ModeCompleter completer,
        StoredSolver solver,
        FlowData data,
        @Nullable Tilt tilt) {
    /** Raise this when a change to the reduction or the tilt makes old files wrong. */
    private static final String METHOD = "preparation method 2";

    private static final SealedFormat FORMAT = new SealedFormat("Colorflow prepared modes", 1);
    private static final int FEWEST_MODES = 64;
    private static final int FILES_KEPT = 4;

    public CompletedModes<ReducedMode> findOr(Supplier<CompletedModes<ReducedMode>> prepare) {
        if (data.modes().size() < FEWEST_MODES) {
            return prepare.get();
        }
        long start = System.nanoTime();
        Optional<Path> found = file().filter(Files::exists);
        try {
            if (found.isPresent()) {
                CompletedModes<ReducedMode> modes = FORMAT.open(found.get()).read((in, version) -> read(in, start));
                solver.monitor().count("store.hits", modes.values().size());
                return modes;
            }
        } catch (BadInputException e) {
            solver.monitor().note(e.getMessage() + "; it will be made again");
        }
        CompletedModes<ReducedMode> fresh = prepare.get();
        try {
            file().ifPresent(file -> save(file, fresh));
        } catch (BadInputException | CouldNotFinishException e) {
            solver.monitor().note("the modes could not be kept for a quicker start: " + e.getMessage());
        }
        return fresh;
    }

    private Optional<Path> file() {
        return completer
                .identity(data.modes())
                .map(key ->
                        (tilt == null ? key : tilt.addTo(key)).add(METHOD).hex().substring(0, 16))
                .map(name -> folder().resolve(name + ".modes"));
    }

    private Path folder() {
        return solver.store().target().resolve("prepared");
    }

    /** Continuity gives w, unless kz is zero. */
    private static int mapsOf(Wavenumber k) {
        return k.kz() == 0 ? 3 : 2;
    }

    private void save(Path file, CompletedModes<ReducedMode> modes) {
        StagedFiles.requireFolder(folder());
        FORMAT.write(file, out -> {
            for (Certificate certificate : modes.certificates().all()) {
                write(out, certificate);
            }
            out.writeInt(modes.values().size());
            for (ReducedMode mode : modes.values()) {
                out.writeDouble(mode.k().kx());
                out.writeDouble(mode.k().kz());
                out.writeDouble(mode.speed());
                for (ReducedMode.Block block : mode.blocks()) {
                    out.writeDouble(block.frequency());
                    for (Matrix map : block.expansion().maps().subList(0, mapsOf(mode.k()))) {
                        out.writeInt(map.rows());
                        out.writeInt(map.columns());
                        Doubles.write(out, List.of(map.data()));
                    }
                    Doubles.write(out, List.of(block.generator().data()));
                }
            }
        });
        TextFiles.list(folder()).stream()
                .map(Path::toFile)
                .filter(each -> each.getName().matches("\\p{XDigit}{16}\\.modes"))
                .sorted(Comparator.comparingLong(each -> -each.lastModified()))
                .skip(FILES_KEPT)
                .forEach(File::delete);
    }

    private static void write(DataOutputStream out, Certificate certificate) throws IOException {
        out.writeUTF(certificate.digest());
        out.writeInt(certificate.states());
        Doubles.write(
                out,
                List.of(
                        new double[] {
                            certificate.objective(), certificate.bound(), certificate.gap(), certificate.misfit()
                        },
                        certificate.spectrum()));
    }

    private static Certificate readCertificate(DataInputStream in, Wavenumber k) throws IOException {
        String digest = in.readUTF();
        double[] scores = new double[4];
        double[] spectrum = new double[in.readInt()];
        Doubles.read(in, List.of(scores, spectrum));
        return new Certificate(
                k.toString(), spectrum.length, scores[0], scores[1], scores[2], scores[3], spectrum, true, digest);
    }

    private CompletedModes<ReducedMode> read(DataInputStream in, long startNanos) throws IOException {
        List<ReducedMode> modes = new ArrayList<>();
        List<Certificate> certificates = new ArrayList<>();
        Map<Integer, HeightFunctions> functions = new HashMap<>();
        for (ModeStatistics mode : data.modes()) {
            certificates.add(readCertificate(in, mode.k()));
        }
        for (int left = in.readInt(); left > 0; left--) {
            Wavenumber k = new Wavenumber(in.readDouble(), in.readDouble());
            double speed = in.readDouble();
            List<ReducedMode.Block> blocks = new ArrayList<>();
            while (blocks.size() < data.geometry().blocks()) {
                double frequency = in.readDouble();
                List<Matrix> maps = new ArrayList<>();
                while (maps.size() < mapsOf(k)) {
                    maps.add(new Matrix(in.readInt(), in.readInt()));
                    Doubles.read(in, List.of(maps.get(maps.size() - 1).data()));
                }
                Matrix generator = new Matrix(maps.get(0).columns(), maps.get(0).columns());
                Doubles.read(in, List.of(generator.data()));
                HeightFunctions shared = functions.computeIfAbsent(
                        maps.get(0).rows(),
                        resolution -> data.geometry()
                                .polynomials(k, resolution)
                                .get(0)
                                .expansion()
                                .functions());
                blocks.add(new ReducedMode.Block(generator, frequency, new Expansion(shared, maps)));
            }
            modes.add(new ReducedMode(k, speed, blocks));
        }
        return new CompletedModes<>(modes, completer.finished(certificates, startNanos));
    }
}
