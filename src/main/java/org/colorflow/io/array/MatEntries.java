package org.colorflow.io.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.colorflow.BadInputException;

/**
 * The variables of a level 5 MATLAB file, as the bytes of each. The library reads a whole file or nothing, trusts its sizes
 * and stumbles on objects that were not asked for, so it is given one sound entry at a time.
 */
final class MatEntries {
    static final String DAMAGED = "the MATLAB file is truncated or damaged; save it again with save(name, '-v7')";

    private static final int HEADER_BYTES = 128;
    private static final int SUBSYSTEM_OFFSET = 116;
    private static final int COMPRESSED = 15;
    private static final int INT32 = 5;

    /** Enough of an entry to hold its flags, its shape and its name. */
    private static final int PREAMBLE_BYTES = 512;

    private static final int STRUCT = 2;
    private static final int SPARSE = 5;
    private static final int OPAQUE = 17;
    private static final int LOGICAL_FLAG = 0x200;

    private final FileChannel channel;
    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);

    /** {@code flags} holds the class in its low byte; {@code data} is where the values start. */
    record Entry(String name, int flags, int data, long position, int length, boolean compressed) {
        boolean isStruct() {
            return (flags & 0xFF) == STRUCT;
        }
    }

    MatEntries(FileChannel channel) throws IOException {
        this.channel = channel;
        channel.read(header, 0);
        header.order(header.get(HEADER_BYTES - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .putLong(SUBSYSTEM_OFFSET, 0);
    }

    List<Entry> list() throws IOException {
        List<Entry> entries = new ArrayList<>();
        ByteBuffer tag = ByteBuffer.allocate(8).order(header.order());
        for (long position = HEADER_BYTES; position < channel.size(); position += 8L + tag.getInt(4)) {
            if (channel.read(tag.clear(), position) < 8
                    || tag.getInt(4) < 0
                    || position + 8 + tag.getInt(4) > channel.size()) {
                throw new BadInputException(DAMAGED);
            }
            boolean compressed = tag.getInt(0) == COMPRESSED;
            ByteBuffer start = bytes(position, compressed, PREAMBLE_BYTES);
            int flags = start.getInt(16);
            int name = (flags & 0xFF) == OPAQUE ? 24 : after(start, 24);
            int nameAt = name + (isSmall(start, name) ? 4 : 8);
            String text = StandardCharsets.ISO_8859_1
                    .decode(start.slice(nameAt, lengthOf(start, name)))
                    .toString();
            entries.add(new Entry(text, flags, after(start, name), position, tag.getInt(4), compressed));
        }
        return entries;
    }

    private ByteBuffer bytes(long position, boolean compressed, int most) throws IOException {
        InputStream in = Channels.newInputStream(channel.position(position + (compressed ? 8 : 0)));
        Inflater inflater = new Inflater();
        try {
            return ByteBuffer.wrap((compressed ? new InflaterInputStream(in, inflater, 1 << 12) : in).readNBytes(most))
                    .order(header.order());
        } finally {
            inflater.end();
        }
    }

    private static boolean isSmall(ByteBuffer bytes, int tag) {
        return bytes.getInt(tag) >>> 16 != 0;
    }

    private static int lengthOf(ByteBuffer bytes, int tag) {
        return isSmall(bytes, tag) ? bytes.getInt(tag) >>> 16 : bytes.getInt(tag + 4);
    }

    private static int after(ByteBuffer bytes, int tag) {
        return tag + 8 + (isSmall(bytes, tag) ? 0 : (lengthOf(bytes, tag) + 7) / 8 * 8);
    }

    /** A file that holds this entry alone. */
    ByteBuffer fileOf(Entry entry) throws IOException {
        int size = 8 + bytes(entry.position, entry.compressed, 8).getInt(4);
        ArrayFile.requireModestInflation(entry.length, size);
        NumericArray.entriesOf(new int[] {size / 8});
        ByteBuffer bytes = bytes(entry.position, entry.compressed, size);
        if ((entry.flags & 0xFF) == SPARSE) {
            // The room that was set aside for entries may exceed those that were saved.
            bytes.putInt(20, Math.max(1, lengthOf(bytes, entry.data) / 4));
        } else if ((entry.flags & LOGICAL_FLAG) != 0 && (bytes.getInt(entry.data) & 0xFFFF) == INT32) {
            throw new BadInputException(
                    "array " + entry.name + " is a sparse logical matrix, which Octave saves wrongly; save double("
                            + entry.name + ") in its place");
        }
        ByteBuffer whole = ByteBuffer.allocate(HEADER_BYTES + size);
        return whole.put(header.duplicate().clear()).put(bytes).flip();
    }
}
