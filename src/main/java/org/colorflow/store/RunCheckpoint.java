package org.colorflow.store;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.UnitState;

/** The saved units of an ensemble: all of them for a whole run, or some for one shard. */
public record RunCheckpoint(SealedFormat.Opened opened, Header header) {
    /** Version 2 has the layout of version 1, with imaginary parts among the moments; it is written only where there are some. */
    private static SealedFormat format(boolean imaginaryParts) {
        return new SealedFormat("Colorflow run checkpoint", imaginaryParts ? 2 : 1);
    }

    /**
     * What the units were made under.
     *
     * @param samples the length of the run that the units belong to
     * @param spinUp the samples that it leaves out of its averages
     */
    public record Header(Fingerprint fingerprint, long samples, long spinUp, Shard shard, boolean imaginaryParts) {}

    public static void write(Path file, Header header, List<UnitState> units) {
        format(header.imaginaryParts).write(file, out -> {
            header.fingerprint.write(out);
            out.writeLong(header.samples);
            out.writeLong(header.spinUp);
            out.writeInt(header.shard.index());
            out.writeInt(header.shard.count());
            out.writeInt(units.size());
            for (UnitState unit : units) {
                unit.write(out);
            }
        });
    }

    public static RunCheckpoint open(Path file) {
        SealedFormat.Opened opened = format(true).open(file);
        return new RunCheckpoint(opened, opened.read(RunCheckpoint::readHeader));
    }

    private static Header readHeader(DataInput in, int version) throws IOException {
        return new Header(
                Fingerprint.read(in), in.readLong(), in.readLong(), new Shard(in.readInt(), in.readInt()), version > 1);
    }

    public Path file() {
        return opened.file();
    }

    public void requireFrom(Fingerprint settings, String remedy) {
        Fingerprint.refuse(settings.changesSince(header.fingerprint.orElse("ensemble.states", "all")), file(), remedy);
    }

    /** The units, for a plan that the header has been found to fit. */
    public List<UnitState> units(EnsemblePlan plan) {
        return opened.read((in, version) -> {
            long samples = readHeader(in, version).samples();
            List<UnitState> units = new ArrayList<>();
            for (int count = in.readInt(); count > 0; count--) {
                units.add(UnitState.read(in, plan, samples));
            }
            return units;
        });
    }
}
