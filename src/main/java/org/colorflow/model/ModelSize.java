package org.colorflow.model;

/** How many completions a model has, how many blocks each has, and about how large a block is. */
public record ModelSize(int completions, int blocksEach, int states, int outputs, int observations) {
    public int blocks() {
        return completions * blocksEach;
    }
}
