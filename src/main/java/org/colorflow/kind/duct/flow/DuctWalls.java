package org.colorflow.kind.duct.flow;

import java.util.ArrayList;
import java.util.List;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.inlet.Outline;
import org.colorflow.linalg.Vectors;
import org.hipparchus.util.FastMath;

/** The stretches of a section's walls and of its planes of symmetry, and how a point sees them. */
public record DuctWalls(Outline outline, List<Stretch> stretches, List<Stretch> mirrors) {
    private static final int MOST_DISCS = 2000;

    /**
     * A point's view of every wall.
     *
     * @param shares how much each wall rules there; they sum to one
     * @param distance to the walls, rounded off where two are about as near
     */
    public record View(List<Stretch.Sight> sights, double[] shares, double distance) {
        /** The true distance to the walls. */
        public double nearest() {
            double nearest = Double.POSITIVE_INFINITY;
            for (Stretch.Sight sight : sights) {
                nearest = Math.min(nearest, sight.distance());
            }
            return nearest;
        }
    }

    /** The largest circle that touches a stretch at one point, and no other wall. {@code chord} is the way from there straight across the section. */
    record Disc(int stretch, double y, double z, double radius, double chord) {}

    public static DuctWalls of(Outline outline) {
        if (outline.length(true) == 0) {
            throw new BadInputException("the inlet has no wall; give its walls the type wall, or noSlip in 0/U");
        }
        double scale = outline.hydraulicDiameter() / 2;
        return new DuctWalls(outline, Stretches.of(outline, true, scale), Stretches.of(outline, false, scale));
    }

    public View from(double y, double z) {
        List<Stretch.Sight> sights = new ArrayList<>(stretches.size());
        double[] pulls = new double[stretches.size()];
        double sharp = 0;
        for (Stretch stretch : stretches) {
            Stretch.Sight sight = stretch.seenFrom(y, z);
            pulls[sights.size()] = sight.pull();
            sights.add(sight);
            sharp += sight.sharpPull();
        }
        return new View(sights, Vectors.scaled(pulls, 1 / (Vectors.sum(pulls) + Double.MIN_NORMAL)), distanceOf(sharp));
    }

    private static double distanceOf(double sharpPull) {
        double distance = FastMath.pow(sharpPull + 1e-100, -1.0 / 7);
        return distance < 3 * Stretch.ON_WALL ? 0 : distance;
    }

    /** The rounded distance to walls and planes of symmetry alike. */
    double distanceToAny(double y, double z, View view) {
        double sharp = 0;
        for (Stretch.Sight sight : view.sights) {
            sharp += sight.sharpPull();
        }
        for (Stretch mirror : mirrors) {
            sharp += mirror.seenFrom(y, z).sharpPull();
        }
        return distanceOf(sharp);
    }

    /** The greatest distance from the walls, which is a channel's half-height and a pipe's radius. */
    public double depth() {
        return Vectors.max(Vectors.of(discs(), Disc::radius));
    }

    List<Disc> discs() {
        double step = Math.max(outline.hydraulicDiameter() / 24, outline.length(true) / MOST_DISCS);
        List<Disc> discs = new ArrayList<>();
        for (int wall = 0; wall < stretches.size(); wall++) {
            Stretch stretch = stretches.get(wall);
            double next = 0;
            double start = 0;
            for (int edge = 0; edge + 1 < stretch.y().length; edge++) {
                double length = StrictMath.hypot(
                        stretch.y()[edge + 1] - stretch.y()[edge], stretch.z()[edge + 1] - stretch.z()[edge]);
                // An odd count has the edge's middle, where a regular polygon has its largest disc.
                int count = start + length < next ? 0 : (int) (length / step) | 1;
                for (int n = 0; n < count; n++) {
                    discs.add(disc(wall, stretch.at(start + length * (n + 0.5) / count)));
                    next = start + length + step / 2;
                }
                start += length;
            }
        }
        return discs;
    }

    /** Bisects for the radius. The centre stays inside, since beyond a plane of symmetry lie the walls' images. */
    private Disc disc(int wall, double[] foot) {
        double low = 0;
        double high = outline.bounds().getDiameter();
        for (int halving = 0; halving < 32; halving++) {
            double radius = (low + high) / 2;
            double y = foot[0] - radius * foot[3];
            double z = foot[1] + radius * foot[2];
            boolean clear = outline.contains(y, z)
                    && stretches.stream().allMatch(other -> other.isBeyond(y, z, radius * (1 - 1e-7)));
            low = clear ? radius : low;
            high = clear ? high : radius;
        }
        double[] hits = Vectors.of(
                Lists.concat(stretches, mirrors), other -> other.hitFrom(foot[0], foot[1], -foot[3], foot[2]));
        return new Disc(wall, foot[0] - low * foot[3], foot[1] + low * foot[2], low, Vectors.min(hits));
    }
}
