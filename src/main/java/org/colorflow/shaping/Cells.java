package org.colorflow.shaping;

/**
 * A solver's cells at its inlet, in the flow's own length. A size of zero sets no limit.
 *
 * @param length along the flow
 * @param width across it, along the wall
 * @param even whether all have that width, as they do not around a pipe or toward a duct's corners
 * @param rows the distances of their centres from the wall, ascending; none if they are not known
 */
public record Cells(double length, double width, boolean even, double[] rows) {}
