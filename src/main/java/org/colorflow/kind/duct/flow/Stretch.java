package org.colorflow.kind.duct.flow;

import java.util.Arrays;
import org.colorflow.linalg.Vectors;

/**
 * A piece of wall with no corner and a nearly even curvature, with the fluid to its left. A closed one repeats its first
 * corner at its end.
 */
public final class Stretch {
    /** The integral of {@link #crowding} over a quarter turn, for the powers 3 and 7. */
    private static final double WHOLE_THIRD = 2.0 / 3;

    private static final double WHOLE_SEVENTH = 16.0 / 35;

    /** A point nearer to a wall than this is on it. */
    static final double ON_WALL = 1e-10;

    private final double[] y;
    private final double[] z;
    private final double[] alongY;
    private final double[] alongZ;

    /** The length up to each corner, and the angle by which the wall turns there toward the fluid. */
    private final double[] arc;

    private final double[] turn;

    /** The tangent of half of each turn. */
    private final double[] mitre;

    /**
     * How a point sees a stretch.
     *
     * @param distance to its nearest point, from which ({@code awayY}, {@code awayZ}) points here
     * @param pull the inverse cube of the distance, summed over directions so that an endless straight wall gives just that
     * @param sharpPull the same for the seventh power
     */
    public record Sight(double distance, Place place, double awayY, double awayZ, double pull, double sharpPull) {}

    /** A point's height over the wall, its place along it, and the wall's direction there. */
    public record Place(double height, double along, double alongY, double alongZ) {}

    public Stretch(double[] y, double[] z) {
        this.y = y;
        this.z = z;
        int edges = y.length - 1;
        arc = new double[edges + 1];
        alongY = new double[edges];
        alongZ = new double[edges];
        for (int k = 0; k < edges; k++) {
            double length = StrictMath.hypot(y[k + 1] - y[k], z[k + 1] - z[k]);
            arc[k + 1] = arc[k] + length;
            alongY[k] = (y[k + 1] - y[k]) / length;
            alongZ[k] = (z[k + 1] - z[k]) / length;
        }
        turn = Vectors.of(edges + 1, k -> {
            int a = (k + edges - 1) % edges;
            int b = k % edges;
            return k % edges == 0 && !isClosed()
                    ? 0
                    : StrictMath.atan2(
                            alongY[a] * alongZ[b] - alongZ[a] * alongY[b],
                            alongY[a] * alongY[b] + alongZ[a] * alongZ[b]);
        });
        mitre = Vectors.map(turn, angle -> StrictMath.tan(angle / 2));
    }

    public double[] y() {
        return y;
    }

    public double[] z() {
        return z;
    }

    public boolean isClosed() {
        return y[0] == y[y.length - 1] && z[0] == z[z.length - 1];
    }

    public double length() {
        return arc[arc.length - 1];
    }

    /** The mean curvature; positive where the wall closes around the fluid, as a pipe's does. */
    double curvature() {
        return (Vectors.sum(turn) - turn[0]) / length();
    }

    /** The point at a length along the wall, and the wall's direction there, as y, z, y, z. */
    double[] at(double length) {
        int found = Arrays.binarySearch(arc, length);
        int k = Math.max(0, Math.min(alongY.length - 1, found >= 0 ? found : -found - 2));
        double rest = length - arc[k];
        return new double[] {y[k] + rest * alongY[k], z[k] + rest * alongZ[k], alongY[k], alongZ[k]};
    }

    Sight seenFrom(double atY, double atZ) {
        double nearest = Double.POSITIVE_INFINITY;
        int edge = 0;
        double pull = 0;
        double sharpPull = 0;
        for (int k = 0; k < alongY.length; k++) {
            double height = height(k, atY, atZ);
            double from = -along(k, atY, atZ);
            double to = from + arc[k + 1] - arc[k];
            double beside = Math.max(0, Math.max(from, -to));
            double squared = height * height + beside * beside;
            if (squared < nearest) {
                nearest = squared;
                edge = k;
            }
            if (height > -ON_WALL) {
                height = Math.max(ON_WALL, height);
                double first = crowding(height, from);
                double second = crowding(height, to);
                double cube = height * height * height;
                pull += between(from, to, third(first), third(second), WHOLE_THIRD) / cube;
                sharpPull += between(from, to, seventh(first), seventh(second), WHOLE_SEVENTH) / (cube * cube * height);
            }
        }
        double distance = Math.sqrt(nearest);
        Place place = placeOf(atY, atZ, edge);
        boolean beyond = !isClosed() && (place.along < 0 || place.along > length()) && distance > ON_WALL;
        int end = place.along < 0 ? 0 : alongY.length;
        double away = beyond ? Math.sqrt((atY - y[end]) * (atY - y[end]) + (atZ - z[end]) * (atZ - z[end])) : 1;
        double awayY = beyond ? (atY - y[end]) / away : -place.alongZ;
        double awayZ = beyond ? (atZ - z[end]) / away : place.alongY;
        return new Sight(distance, place, awayY, awayZ, pull, sharpPull);
    }

    /** How far a ray goes before it meets this wall's face; infinite if it never does. */
    double hitFrom(double atY, double atZ, double towardY, double towardZ) {
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < alongY.length; k++) {
            double closing = alongZ[k] * towardY - alongY[k] * towardZ;
            double range = height(k, atY, atZ) / closing;
            double along = along(k, atY + range * towardY, atZ + range * towardZ);
            if (closing > 0 && range > 0 && along > -ON_WALL && along < arc[k + 1] - arc[k] + ON_WALL) {
                nearest = Math.min(nearest, range);
            }
        }
        return nearest;
    }

    boolean isBeyond(double atY, double atZ, double distance) {
        for (int k = 0; k < alongY.length; k++) {
            double height = height(k, atY, atZ);
            double along = along(k, atY, atZ);
            double beside = Math.max(0, Math.max(-along, along - arc[k + 1] + arc[k]));
            if (height * height + beside * beside < distance * distance) {
                return false;
            }
        }
        return true;
    }

    private double height(int edge, double atY, double atZ) {
        return alongY[edge] * (atZ - z[edge]) - alongZ[edge] * (atY - y[edge]);
    }

    private double along(int edge, double atY, double atZ) {
        return alongY[edge] * (atY - y[edge]) + alongZ[edge] * (atZ - z[edge]);
    }

    /** One less the sine of the angle from the normal to an edge's end, in a form that keeps its digits near the wall. */
    private static double crowding(double height, double along) {
        double range = Math.sqrt(height * height + along * along);
        return height * height / (range * (range + Math.abs(along)));
    }

    /** The integrals of cos³ and cos⁷ beyond that angle. */
    private static double third(double c) {
        return c * c * (1 - c / 3);
    }

    private static double seventh(double c) {
        return c * c * c * c * (2 - c * (2.4 - c * (1 - c / 7)));
    }

    private static double between(double from, double to, double beyondFrom, double beyondTo, double whole) {
        return (from * to < 0 ? 2 * whole - beyondFrom - beyondTo : Math.abs(beyondFrom - beyondTo)) / (2 * whole);
    }

    /** Each edge has the strip between the bisectors at its ends, and the last ones go on without end. */
    private Place placeOf(double atY, double atZ, int nearestEdge) {
        Place own = inStrip(nearestEdge, atY, atZ);
        int other = nearestEdge + (own.along < arc[nearestEdge] ? -1 : own.along > arc[nearestEdge + 1] ? 1 : 0);
        return other == nearestEdge || (!isClosed() && (other < 0 || other == alongY.length))
                ? own
                : inStrip(Math.floorMod(other, alongY.length), atY, atZ);
    }

    /** The direction is the edge's own on the wall, and turns evenly from edge to edge once the height is as great as their length. */
    private Place inStrip(int edge, double atY, double atZ) {
        double height = height(edge, atY, atZ);
        double length = arc[edge + 1] - arc[edge];
        double start = height * mitre[edge];
        double width = Math.max(0.1 * length, length - start - height * mitre[edge + 1]);
        double along = (along(edge, atY, atZ) - start) * length / width;
        double reach = Math.max(ON_WALL, Math.min(length / 2, height));
        double slope = mitre[edge + 1] * Math.max(0, Math.min(1, 1 - (length - along) / reach))
                - mitre[edge] * Math.max(0, Math.min(1, 1 - along / reach));
        double norm = Math.sqrt(1 + slope * slope);
        double inY = (alongY[edge] - slope * alongZ[edge]) / norm;
        double inZ = (alongZ[edge] + slope * alongY[edge]) / norm;
        return new Place(height, arc[edge] + along, inY, inZ);
    }
}
