package org.colorflow.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.Wavenumber;
import org.colorflow.model.Certificate;
import org.colorflow.model.Certificates;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.synthesis.ModeSet;

/** A {@link PreparedInflow} on disk. Every number keeps all its bits, so a series from the file is the series from memory. */
public final class ModeSetFile {
    private static final SealedFormat FORMAT = new SealedFormat("Colorflow mode set", 2);

    private ModeSetFile() {}

    /** Identifies a mode set by its contents. */
    public static String digest(ModeSet modes) {
        return Records.digest(out -> write(out, modes));
    }

    public static void write(Path file, PreparedInflow inflow) {
        FORMAT.write(file, out -> write(out, inflow));
    }

    static void write(DataOutput out, PreparedInflow inflow) throws IOException {
        write(out, inflow.modes());
        out.writeDouble(inflow.misfit());
        write(out, inflow.target());
        Records.each(out, inflow.statistics(), mode -> {
            Records.write(out, mode.k().kx(), mode.k().kz());
            write(out, mode.stresses());
        });
        Records.each(out, inflow.certificates().all(), one -> {
            out.writeUTF(one.name());
            out.writeUTF(one.digest());
            Records.write(out, one.states(), one.objective(), one.bound(), one.gap(), one.misfit());
            Records.write(out, one.spectrum());
        });
    }

    public static PreparedInflow read(Path file) {
        return FORMAT.open(file).read((in, version) -> read(in));
    }

    static PreparedInflow read(DataInput in) throws IOException {
        ModeSet modes = new ModeSet(Records.list(in, () -> field(in)));
        Geometry geometry = modes.fields().isEmpty()
                ? PreparedInflow.NONE.target().geometry()
                : modes.fields().get(0).functions().geometry();
        double misfit = in.readDouble();
        StressProfiles target = stresses(in, geometry);
        List<ModeStatistics> statistics = Records.list(in, () -> {
            double[] k = Records.numbers(in);
            return new ModeStatistics(new Wavenumber(k[0], k[1]), stresses(in, geometry));
        });
        List<Certificate> certificates = Records.list(in, () -> {
            String name = in.readUTF();
            String digest = in.readUTF();
            double[] scores = Records.numbers(in);
            double[] spectrum = Records.numbers(in);
            return new Certificate(
                    name, (int) scores[0], scores[1], scores[2], scores[3], scores[4], spectrum, true, digest);
        });
        return new PreparedInflow(modes, misfit, statistics, target, new Certificates(certificates, 0));
    }

    private static void write(DataOutput out, ModeSet modes) throws IOException {
        Records.each(out, modes.fields(), field -> {
            out.writeUTF(field.functions().geometry().id());
            Records.write(out, field.functions().definition());
            out.writeDouble(field.memory());
            Records.each(out, field.modes(), mode -> {
                double[] own = {
                    mode.k().kx(), mode.k().kz(), mode.speed(), mode.spread(), mode.followed(), mode.gainOfW()
                };
                // A gain of 1 is left out. Checkpoints of version 4 hold the digest of these bytes.
                Records.write(out, Arrays.copyOf(own, mode.gainOfW() == 1 ? 5 : 6));
                Records.each(out, mode.blocks(), block -> {
                    Records.write(out, block.generator());
                    out.writeDouble(block.frequency());
                    out.writeDouble(block.width());
                    Records.each(out, block.maps(), map -> Records.write(out, map));
                });
            });
        });
    }

    private static ModeSet.Field field(DataInput in) throws IOException {
        HeightFunctions functions = HeightFunctions.of(GeometryKind.withId(in.readUTF()), Records.numbers(in));
        return new ModeSet.Field(functions, in.readDouble(), Records.list(in, () -> {
            double[] own = Records.numbers(in);
            List<ModeSet.Block> blocks = Records.list(
                    in,
                    () -> new ModeSet.Block(
                            Records.matrix(in),
                            in.readDouble(),
                            in.readDouble(),
                            Records.list(in, () -> Records.matrix(in))));
            double gain = own.length > 5 ? own[5] : 1;
            return new ModeSet.Mode(new Wavenumber(own[0], own[1]), own[2], own[3], own[4], gain, blocks);
        }));
    }

    private static void write(DataOutput out, StressProfiles stresses) throws IOException {
        Records.write(out, stresses.y());
        Records.each(out, Stress.reported(), stress -> Records.write(out, stresses.orUnknown(stress)));
    }

    private static StressProfiles stresses(DataInput in, Geometry geometry) throws IOException {
        double[] y = Records.numbers(in);
        List<double[]> profiles = Records.arrays(in);
        return StressProfiles.reported(geometry, y, stress -> profiles.get(stress.index()));
    }
}
