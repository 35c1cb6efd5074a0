package org.colorflow.store;

import java.nio.file.Path;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowStatistics;

/** Where a series of inflow stands: how many fields are on disk, the state that makes the next, and their statistics. */
public record InflowCheckpoint(SealedFormat.Opened opened, Fingerprint fingerprint, long fields) {
    private static final SealedFormat FORMAT = new SealedFormat("Colorflow inflow checkpoint", 1);

    public static void write(Path file, Fingerprint fingerprint, InflowSeries series, InflowStatistics statistics) {
        FORMAT.write(file, out -> {
            fingerprint.write(out);
            out.writeLong(statistics.count());
            series.write(out);
            statistics.write(out);
        });
    }

    public static InflowCheckpoint open(Path file) {
        SealedFormat.Opened opened = FORMAT.open(file);
        return opened.read((in, version) -> new InflowCheckpoint(opened, Fingerprint.read(in), in.readLong()));
    }

    public void requireFrom(Fingerprint settings, String remedy) {
        settings.requireSameAs(fingerprint, opened.file(), remedy);
    }

    /** Puts a series that the fingerprint has been found to fit where the saved one stood. */
    public void restore(InflowSeries series, InflowStatistics statistics) {
        opened.read((in, version) -> {
            Fingerprint.read(in);
            long count = in.readLong();
            series.read(in);
            statistics.read(in);
            return count;
        });
    }
}
