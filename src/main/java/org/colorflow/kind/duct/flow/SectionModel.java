package org.colorflow.kind.duct.flow;

import org.hipparchus.util.FastMath;

/**
 * A section's mean flow and stresses, from the law of its walls. Only smooth fields are stored, so one coarse grid serves at
 * any Reynolds number: the speed at a point is that of a wall's profile, for the friction velocity that the point has.
 *
 * @param deepening for each wall, its layer's depth over the local one
 * @param friction the friction velocity about each cell, and {@code stillFriction} what it would be with no secondary flow
 * @param stream the secondary flow's stream function, over its {@link #envelope}
 */
public record SectionModel(
        DuctWalls walls,
        WallLaw law,
        DuctConstants constants,
        double reTau,
        SplineGrid grid,
        double[] depth,
        double[] roundness,
        double[] deepening,
        double[] friction,
        double[] stillFriction,
        double[] stream) {
    /** For slopes by differences. */
    static final double STEP = 1e-6;

    /** The depth, as a share of the local one, over which a plane of symmetry turns the flow toward it aside. */
    private static final double MIRROR_LAYER = 0.12;

    /** What is known of a point before any flow is. */
    public record Site(
            double y, double z, DuctWalls.View view, SplineGrid.Stencil stencil, double depth, double roundness) {}

    public Site site(double y, double z) {
        SplineGrid.Stencil stencil = grid.at(y, z);
        return new Site(y, z, walls.from(y, z), stencil, stencil.of(depth), stencil.of(roundness));
    }

    SectionModel with(double reTau, double[] friction, double[] still, double[] stream) {
        return new SectionModel(
                walls, law, constants, reTau, grid, depth, roundness, deepening, friction, still, stream);
    }

    WallLaw.Reading reading(Site site, double distance, double frictionVelocity) {
        return law.at(distance / site.depth, reTau * site.depth * frictionVelocity, site.roundness);
    }

    /** Never so low that the wall's law would fail, as it would in a sharp corner. */
    double frictionAt(SplineGrid.Stencil stencil) {
        return Math.max(0.05, stencil.of(friction));
    }

    public double speed(Site site) {
        return speed(site, frictionAt(site.stencil));
    }

    double speed(Site site, double frictionVelocity) {
        double height = Math.min(site.view.distance(), reach(site));
        return frictionVelocity * reading(site, height, frictionVelocity).of(WallLaw.Quantity.U);
    }

    /** The distance at which a wall's profile ends. */
    private double reach(Site site) {
        return site.depth * (law.geometry().top() - law.geometry().wall());
    }

    /** Makes the secondary flow tangent to every boundary, and gives it the mean's profile at walls. */
    double envelope(Site site) {
        return walls.distanceToAny(site.y, site.z, site.view)
                * speed(site, 1)
                * -FastMath.expm1(-site.view.distance() * reTau / constants.streamPlus());
    }

    /** That, and its slopes in y and z. */
    double[] envelopeAbout(Site site, Site nextInY, Site nextInZ) {
        double here = envelope(site);
        return new double[] {here, (envelope(nextInY) - here) / STEP, (envelope(nextInZ) - here) / STEP};
    }

    double[] secondary(Site site, double[] envelope) {
        double value = site.stencil.of(stream);
        double[] slope = site.stencil.gradientOf(stream);
        return new double[] {envelope[0] * slope[1] + envelope[2] * value, -envelope[0] * slope[0] - envelope[1] * value
        };
    }

    /** V and W: the secondary flow, and that with which a growing layer leaves its walls. */
    double[] crossFlow(Site site) {
        if (site.view.distance() == 0) {
            return new double[2];
        }
        double[] flow = secondary(site, envelopeAbout(site, site(site.y + STEP, site.z), site(site.y, site.z + STEP)));
        for (int wall = 0; wall < walls.stretches().size(); wall++) {
            Stretch.Sight sight = site.view.sights().get(wall);
            double away = site.view.shares()[wall]
                    * reading(site, sight.distance(), 1).of(WallLaw.Quantity.NORMAL);
            flow[0] += away * sight.awayY();
            flow[1] += away * sight.awayZ();
        }
        return flow;
    }

    /** What scales a wall's stresses. The secondary flow raises the friction near a corner, but with quiet fluid from the core. */
    private double frictionOf(Site site, Stretch.Sight sight) {
        double still = grid.at(site.y - sight.distance() * sight.awayY(), site.z - sight.distance() * sight.awayZ())
                .of(stillFriction);
        return FastMath.pow(Math.max(0.05, still), constants.stillFriction());
    }

    /** Each wall's own, by its share, before a plane of symmetry {@linkplain #blocking blocks} any. */
    Stresses stresses(Site site) {
        Stresses sum = Stresses.NONE;
        double[] shares = site.view.shares();
        for (int wall = 0; wall < shares.length; wall++) {
            Stretch.Sight sight = site.view.sights().get(wall);
            double own = frictionOf(site, sight);
            double factor = shares[wall] * own * own * undamped(site, sight);
            sum = sum.plus(factor, readingOf(site, wall, own).stresses(sight.awayY(), sight.awayZ()));
        }
        return sum;
    }

    /** A wall's turbulence dies away within some viscous lengths of another that stands across it. */
    private double undamped(Site site, Stretch.Sight sight) {
        double pull = 0;
        for (Stretch.Sight other : site.view.sights()) {
            double sine = sight.awayY() * other.awayZ() - sight.awayZ() * other.awayY();
            pull += sine * sine * other.pull();
        }
        double plus = reTau / (constants.cornerPlus() * FastMath.cbrt(pull));
        return -FastMath.expm1(-FastMath.pow(plus, constants.cornerPower()));
    }

    /** Takes from a velocity its part through any plane of symmetry that is near. */
    PlaneMap blocking(Site site) {
        PlaneMap map = PlaneMap.IDENTITY;
        for (Stretch mirror : walls.mirrors()) {
            Stretch.Sight sight = mirror.seenFrom(site.y, site.z);
            double reach = sight.distance() / (MIRROR_LAYER * site.depth);
            double lost = 1 - Math.sqrt(-FastMath.expm1(-reach * reach));
            map = map.times(
                    PlaneMap.onto(sight.awayY(), sight.awayZ()).times(-lost).plusIdentity(1));
        }
        return map;
    }

    /** One wall's profile. Past its middle that is the mirror image of itself, but only as far as another wall really is near. */
    WallLaw.Reading readingOf(Site site, int wall, double frictionVelocity) {
        double own = site.depth * deepening[wall];
        double distance = Math.min(
                site.view.sights().get(wall).distance(),
                Math.max(deepening[wall] * reach(site), 2 * site.depth - site.view.nearest()));
        return law.at(distance / own, reTau * own * frictionVelocity, site.roundness);
    }
}
