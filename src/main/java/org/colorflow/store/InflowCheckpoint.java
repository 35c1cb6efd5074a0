package org.colorflow.store;

import java.nio.file.Path;
import java.util.Map;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.measured.SeriesStatistics;

/**
 * Where a series of inflow stands: how many fields are on disk, the state that makes the next, and their statistics. Its fingerprint
 * is the seal of its recipe, which lies beside it. Before version 5, it is the series' settings.
 */
public record InflowCheckpoint(SealedFormat.Opened opened, int version, Fingerprint fingerprint, long fields) {
    public static final int VERSION = 5;

    private static final SealedFormat FORMAT = new SealedFormat("Colorflow inflow checkpoint", VERSION);
    private static final String RECIPE = "the recipe's seal";

    public static void write(Path file, String seal, InflowSeries series, SeriesStatistics statistics) {
        FORMAT.write(file, out -> {
            new Fingerprint(Map.of(RECIPE, seal)).write(out);
            out.writeLong(statistics.count());
            series.write(out);
            statistics.write(out);
        });
    }

    public static InflowCheckpoint open(Path file) {
        SealedFormat.Opened opened = FORMAT.open(file);
        return opened.read((in, version) -> new InflowCheckpoint(opened, version, Fingerprint.read(in), in.readLong()));
    }

    public boolean isOf(String seal) {
        return seal.equals(fingerprint.entries().get(RECIPE));
    }
    /** Puts a series that the fingerprint has been found to fit where the saved one stood. */
    public void restore(InflowSeries series, SeriesStatistics statistics) {
        opened.read((in, version) -> {
            Fingerprint.read(in);
            long count = in.readLong();
            series.read(in);
            statistics.read(in);
            return count;
        });
    }
}
