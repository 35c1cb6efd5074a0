package org.colorflow.kind.wind.field;

/**
 * A vertical plane at any angle to the flow, in the flow's own coordinates. Its points lie at (x + s alongX, y, z + s alongZ), and the flow enters along (alongZ, 0, -alongX).
 *
 * @param points their numbers in the series
 */
public record Facet(int[] points, double x, double z, double alongX, double alongZ) {}
