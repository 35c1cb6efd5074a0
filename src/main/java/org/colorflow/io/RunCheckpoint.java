package org.colorflow.io;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.UnitState;

/**
 * The saved units of an ensemble: all of them for a whole run, or some for one shard.
 *
 * @param samples the length of the run that they belong to
 * @param spinUp the samples that it leaves out of its averages
 */
public record RunCheckpoint(Fingerprint fingerprint, long samples, long spinUp, Shard shard) {
    private static final SealedFormat FORMAT = new SealedFormat("Colorflow run checkpoint", 1);

    /** Piece {@code index} of {@code count}, numbered from 1. */
    public record Shard(int index, int count) {
        public static final Shard WHOLE = new Shard(1, 1);

        public boolean holds(int item) {
            return item % count == index - 1;
        }

        @Override
        public String toString() {
            return index + "/" + count;
        }
    }

    public void write(Path file, List<UnitState> units) {
        FORMAT.write(file, out -> {
            fingerprint.write(out);
            out.writeLong(samples);
            out.writeLong(spinUp);
            out.writeInt(shard.index());
            out.writeInt(shard.count());
            out.writeInt(units.size());
            for (UnitState unit : units) {
                unit.write(out);
            }
        });
    }

    public static RunCheckpoint readHeader(Path file) {
        return FORMAT.read(file, RunCheckpoint::header);
    }

    private static RunCheckpoint header(DataInput in) throws IOException {
        return new RunCheckpoint(
                Fingerprint.read(in), in.readLong(), in.readLong(), new Shard(in.readInt(), in.readInt()));
    }

    /** The units, for a plan that the header has been found to fit. */
    public static List<UnitState> readUnits(Path file, EnsemblePlan plan) {
        return FORMAT.read(file, in -> {
            long samples = header(in).samples();
            List<UnitState> units = new ArrayList<>();
            for (int count = in.readInt(); count > 0; count--) {
                units.add(UnitState.read(in, plan, samples));
            }
            return units;
        });
    }
}
