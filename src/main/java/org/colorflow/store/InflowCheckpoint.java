package org.colorflow.store;

import java.nio.file.Path;
import org.colorflow.synthesis.Evolution;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowStatistics;

/** Where a series of inflow stands: how many fields are on disk, the state that makes the next, and their statistics. */
public record InflowCheckpoint(SealedFormat.Opened opened, Evolution evolution, Fingerprint fingerprint, long fields) {
    private static final String NAME = "Colorflow inflow checkpoint";

    /** Version 1 holds rough paths, and a series that began with them goes on in it. */
    private static SealedFormat format(Evolution evolution) {
        return new SealedFormat(NAME, evolution == Evolution.ROUGH ? 1 : 2);
    }

    public static void write(
            Path file, Evolution evolution, Fingerprint fingerprint, InflowSeries series, InflowStatistics statistics) {
        format(evolution).write(file, out -> {
            fingerprint.write(out);
            out.writeLong(statistics.count());
            series.write(out);
            statistics.write(out);
        });
    }

    public static InflowCheckpoint open(Path file) {
        SealedFormat.Opened opened = format(Evolution.SMOOTH).open(file);
        return opened.read((in, version) -> new InflowCheckpoint(
                opened, version == 1 ? Evolution.ROUGH : Evolution.SMOOTH, Fingerprint.read(in), in.readLong()));
    }

    public void requireFrom(Fingerprint settings, String remedy) {
        // Version 1 knew neither of these.
        settings.requireSameAs(
                evolution == Evolution.ROUGH
                        ? fingerprint.with("inflow.loop", "false").with("inflow.start", "0.0")
                        : fingerprint,
                opened.file(),
                remedy);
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
