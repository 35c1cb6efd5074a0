package org.colorflow.io;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import org.colorflow.BadInputException;

/** Streams a series of fields to disk. Whenever it is killed, what was last committed stays readable. */
public interface SeriesWriter {
    /** The folder that the fields go to. */
    Path folder();

    /** An upper estimate. */
    double bytesPerField();

    /** Keeps the first {@code kept} fields of an earlier series, which must be there, and drops the rest. */
    void begin(long kept) throws IOException;

    /** Writes the fields that follow the first {@code earlier}. */
    void write(long earlier, List<double[]> fields) throws IOException;

    /** Makes the first {@code count} fields the series. */
    void commit(long count) throws IOException;

    /** The time of a field, rounded as people would write it. */
    static double time(long index, double interval) {
        return new BigDecimal(index * interval).round(new MathContext(13)).doubleValue();
    }

    static BadInputException missing(Path file) {
        return new BadInputException(
                file + " is missing or shorter than the checkpoint says; restore it, or start afresh without --resume");
    }
}
