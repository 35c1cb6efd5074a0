package org.colorflow.store;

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
