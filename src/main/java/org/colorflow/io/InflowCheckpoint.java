package org.colorflow.io;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import org.colorflow.synthesis.Inflow;

/** Where a series of inflow stands: how many fields are on disk, and the state that makes the next. */
public record InflowCheckpoint(Fingerprint fingerprint, long fields) {
    private static final SealedFormat FORMAT = new SealedFormat("Colorflow inflow checkpoint", 1);

    public static void write(Path file, Fingerprint fingerprint, Inflow inflow) {
        FORMAT.write(file, out -> {
            fingerprint.write(out);
            out.writeLong(inflow.statistics().count());
            inflow.write(out);
        });
    }

    public static InflowCheckpoint readHeader(Path file) {
        return FORMAT.read(file, InflowCheckpoint::header);
    }

    private static InflowCheckpoint header(DataInput in) throws IOException {
        return new InflowCheckpoint(Fingerprint.read(in), in.readLong());
    }

    /** Puts a series that the header has been found to fit where the saved one stood. */
    public static void restore(Path file, Inflow inflow) {
        FORMAT.read(file, in -> {
            InflowCheckpoint header = header(in);
            inflow.read(in);
            return header;
        });
    }
}
