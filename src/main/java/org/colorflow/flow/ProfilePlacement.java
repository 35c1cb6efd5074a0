package org.colorflow.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/**
 * Where a table's heights lie in its flow, found from its mean velocity. Lengths are in the table's own units.
 *
 * @param direction 1 if heights grow away from that wall, and otherwise -1
 * @param size the flow's unit of length
 * @param across whether the table goes on to an opposite wall
 */
public record ProfilePlacement(Geometry geometry, double wall, double direction, double size, boolean across) {
    /** The last point of a profile may fall short of the centre by this share, as a cell's centre does. */
    private static final double SHORT = 0.1;

    /** A bounded flow is within 1% of its top speed over a fifth of its profile; a table with more has a free stream. */
    private static final double LONGEST_PLATEAU = 0.36;

    /** Says why a profile does not fit, at one of its rows. */
    public interface Refusal {
        BadInputException at(int row, String causeAndRemedy);
    }

    /** {@code sizes} are those that the table may be expected to have, the likeliest first; {@code exactSize} is set if it also has y⁺. */
    public static ProfilePlacement of(
            Geometry geometry, double[] raw, double[] speeds, List<Double> sizes, boolean exactSize, Refusal refuse) {
        int[] order = Vectors.ordered(Vectors.range(0, raw.length), row -> raw[row]);

        double[] y = Vectors.of(raw.length, i -> raw[order[i]]);
        double[] u = Vectors.of(raw.length, i -> speeds[order[i]]);
        int last = y.length - 1;
        double fastest = u[Vectors.indexOfPeak(u)];
        Function<String, BadInputException> refusal = cause -> refuse.at(order[last], cause);
        if (!(fastest > 0) || !(y[last] > y[0]) || Math.min(u[0], u[last]) > 0.9 * fastest) {
            throw refusal.apply(
                    "U does not rise from a wall along these heights; give a positive mean velocity that starts near the wall");
        }
        boolean across = Math.max(u[0], u[last]) < 0.9 * fastest;
        double direction = across || u[0] < u[last] ? 1 : -1;
        double[] outward = direction > 0 ? y : reversed(y, -1);
        double[] speed = direction > 0 ? u : reversed(u, 1);
        double wall = wallBelow(outward, speed[0] / fastest, sizes);
        if (across) {
            if (geometry.kind() == GeometryKind.OPEN_CHANNEL || !geometry.isBounded()) {
                throw refusal.apply("U falls to a second wall, which "
                        + Text.withArticle(geometry.id().replace('-', ' '))
                        + " does not have; set flow.geometry to channel, or give one side only");
            }
            double half = (y[last] + (u[last] < 1e-6 * fastest ? 0 : y[0] - wall) - wall) / 2;
            return new ProfilePlacement(geometry, wall, 1, nearest(sizes, half, 0.99, 1.01), true);
        }
        double[] distance = Vectors.map(outward, at -> at - wall);
        int edge = Vectors.firstIndex(y.length, i -> speed[i] >= 0.99 * fastest).orElseThrow();
        double[] around = new double[] {speed[edge - 1], speed[edge]};
        double thickness =
                Vectors.interpolate(around, Arrays.copyOfRange(distance, edge - 1, edge + 1), 0.99 * fastest);
        double slope =
                (speed[last] - speed[last - 1]) / fastest * distance[last] / (distance[last] - distance[last - 1]);
        // Heights that are counted from the centre, and come near it, show by themselves that nothing is missing.
        boolean nearCentre = geometry.isBounded() && distance[last] > -(1 - SHORT) * wall && distance[last] <= -wall;
        if (!nearCentre
                && slope > 0.06 + (1 - distance[last - 1] / distance[last]) / 2 + (geometry.isBounded() ? 0 : 0.1)) {
            throw refusal.apply(
                    "U is still rising at the last height; the file may be truncated, so give the profile up to "
                            + (geometry.isBounded() ? "where it is level" : "the free stream"));
        }
        if (geometry.isBounded() && thickness < (1 - LONGEST_PLATEAU) * distance[last]) {
            throw refusal.apply("U is level over the last " + Text.percent(1 - thickness / distance[last])
                    + " of the heights, as above a boundary layer and not in "
                    + Text.withArticle(geometry.id().replace('-', ' '))
                    + "; set flow.geometry to boundary-layer");
        }
        // Where heights start at the centre, the wall's own coordinate is the size.
        List<Double> candidates =
                Stream.concat(sizes.stream(), Stream.of(-wall)).toList();
        double slack = exactSize ? 0.3 : 0.03;
        double size = geometry.isBounded()
                ? nearest(candidates, lastFace(distance), 1 - SHORT, 1.02)
                : nearest(sizes, thickness, 1 - slack, 1 + slack);
        return new ProfilePlacement(geometry, direction * wall, direction, size, false);
    }

    /** Where the last cell ends, if these are the centres of cells that start at the wall; otherwise the last of them. */
    private static double lastFace(double[] centres) {
        double face = 0;
        for (int i = 0; i < centres.length; i++) {
            double half = centres[i] - face;
            if (!(half > 0.1 * (centres[i] - (i > 0 ? centres[i - 1] : 0)))) {
                return centres[centres.length - 1];
            }
            face += 2 * half;
        }
        return face;
    }

    private static double[] reversed(double[] values, int sign) {
        return Vectors.of(values.length, i -> sign * values[values.length - 1 - i]);
    }

    /** At the first point if the flow stands still there, else at a round place just below it, else half a cell below it. */
    private static double wallBelow(double[] y, double firstSpeed, List<Double> sizes) {
        double reach = (y[y.length - 1] - y[0]) / 4;
        return firstSpeed < 1e-6
                ? y[0]
                : Stream.concat(Stream.of(0.0), sizes.stream().flatMap(size -> Stream.of(-size, -2 * size)))
                        .filter(place -> place <= y[0] && y[0] - place < reach)
                        .findFirst()
                        .orElse(y[0] - (y[1] - y[0]) / 2);
    }

    /** The first expected size of which {@code found} is a share within the limits, or else {@code found} itself. */
    private static double nearest(List<Double> sizes, double found, double least, double most) {
        return Lists.first(sizes, size -> found >= least * size && found <= most * size)
                .orElse(found);
    }

    /** From the table's wall, in the flow's own length; beyond 1 in a table that goes across. */
    public double distanceOf(double height) {
        return direction * (height - wall) / size;
    }

    /** The greatest distance from the wall at which a profile belongs to that wall's side. */
    public double reach() {
        return geometry.isBounded() ? 1 + 1e-6 : Double.POSITIVE_INFINITY;
    }
}
