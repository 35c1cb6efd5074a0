package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.colorflow.synthesis.path.BlockPath;

/** A field whose whole state is the paths of its modes. */
public abstract class SteppedField implements Fields.Renewable {
    private static final int SKIP_STRETCH = 256;

    /** Sets the noise of each field apart from the one before. */
    private static final long SEED_STEP = 0x9E3779B97F4A7C15L;

    protected final List<SteppedModes> parts;

    protected SteppedField(List<SteppedModes> parts) {
        this.parts = parts;
    }

    /** That of one of several fields, in a series with this seed. */
    public static long seedOf(int field, long seed) {
        return seed + SEED_STEP * field;
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        for (long left = count; left > 0; left -= SKIP_STRETCH) {
            int stretch = (int) Math.min(left, SKIP_STRETCH);
            parts.forEach(part -> part.skip(stretch));
            progress.accept(stretch);
        }
    }

    @Override
    public void restart(long seed) {
        IntStream.range(0, parts.size()).forEach(n -> parts.get(n).restart(seedOf(n, seed)));
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (BlockPath path : paths()) {
            byte[] saved = path.save();
            out.writeInt(saved.length);
            out.write(saved);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (BlockPath path : paths()) {
            byte[] saved = new byte[in.readInt()];
            in.readFully(saved);
            path.restore(saved);
        }
    }

    private List<BlockPath> paths() {
        return parts.stream().flatMap(SteppedModes::paths).toList();
    }
}
