package org.colorflow.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.synthesis.Plane;
import org.colorflow.synthesis.Precision;

/** Streams a series of fields to disk. Whenever it is killed, what was last committed stays readable. */
public interface SeriesWriter {
    /** The folder that the fields go to. */
    Path folder();

    /** The same, for people. */
    default String destination() {
        return folder().toString();
    }

    /** The first line of the report. */
    default String heading(long fields, int points) {
        return "Wrote " + fields + (fields == 1 ? " field" : " fields") + " of " + points + " points to "
                + destination();
    }

    /** Single, unless it keeps more digits than that has. */
    default Precision precision() {
        return Precision.SINGLE;
    }

    default boolean takes(Plane.Quantity quantity) {
        return quantity.equals(Plane.Quantity.VELOCITY);
    }

    /** An upper estimate. */
    double bytesPerField();

    /** The number and size of the files of a series, for people. */
    default String describe(long fields) {
        return fields + ", of at most " + Text.bytes(fields * bytesPerField()) + " in all";
    }

    /** Whether starting afresh would replace data that lie outside the job's own folder, and so may be somebody else's. */
    default boolean holdsOthersData() {
        return false;
    }

    /**
     * A file that the user must put to use before their solver reads the series.
     *
     * @param advice what to do, given the place of that file
     */
    record Handover(String fileName, String text, Function<Path, String> advice) {}

    default Optional<Handover> handover(long fields) {
        return Optional.empty();
    }

    /** Refuses if writing would spoil data that are not this series' to replace. */
    default void requireRoomBesideOthers() {}

    /** Refuses to go on from {@code kept} fields unless they are of the series whose first field this gives. */
    default void requireOwn(long kept, Supplier<double[]> first) {}

    /** The names of what it keeps in the job's own folder. */
    default List<String> ownFiles() {
        return List.of();
    }

    /** Keeps the first {@code kept} fields of an earlier series, which must be there, and drops the rest. */
    void begin(long kept) throws IOException;

    /** Whether fields must be written one at a time and in order. Otherwise several threads write at once. */
    default boolean needsOrder() {
        return false;
    }

    void write(long index, Plane plane) throws IOException;

    /** Makes the first {@code count} fields the series, unless each is part of it as soon as it is written. */
    default void commit(long count) throws IOException {}

    /** Called once the last of {@code count} fields is committed. */
    default void finish(long count) throws IOException {}

    static BadInputException missing(Path file) {
        return new BadInputException(
                file + " is missing or shorter than the checkpoint says; restore it, or start afresh without --resume");
    }
}
