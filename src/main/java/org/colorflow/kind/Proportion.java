package org.colorflow.kind;

/**
 * A length that a source gives, and the shares of the flow's size between which it can be right.
 *
 * @param length in the user's units; NaN if it is not given
 * @param key that is blamed otherwise
 */
public record Proportion(String name, double length, double least, double most, String key, String remedy) {}
