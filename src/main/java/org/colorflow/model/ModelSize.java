package org.colorflow.model;

/**
 * How many modes or systems a model has, how many blocks each has, and about how large a block is.
 *
 * @param coefficients of the functions that a field is summed in
 */
public record ModelSize(int completions, int blocksEach, int states, int coefficients, int outputs, int observations) {
    public int blocks() {
        return completions * blocksEach;
    }
}
