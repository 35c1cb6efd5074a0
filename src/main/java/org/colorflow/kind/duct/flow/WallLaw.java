package org.colorflow.kind.duct.flow;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.hipparchus.util.FastMath;

/**
 * The built-in profiles of a wall, tabulated over a range of Reynolds numbers, both for a flat flow and for a round one.
 *
 * @param leastReynolds that of the first table; each further one has √2 times that of the one before
 * @param tables indexed by flat or round, by Reynolds number, by height and by {@link Quantity}
 */
public record WallLaw(Geometry geometry, double leastReynolds, double[] tables) {
    private static final int HEIGHTS = 200;
    private static final int QUANTITIES = Quantity.values().length;
    private static final double STEP = Math.log(2) / 2;

    /** In friction units. The viscosity is the molecular and the eddy one together, over the molecular. */
    enum Quantity {
        U(0),
        VISCOSITY(1),
        NORMAL(2),
        UU(3),
        VV(4),
        WW(5),
        UV(6);

        /** In a stored table. */
        private final int column;

        Quantity(int column) {
            this.column = column;
        }
    }

    /** For walls from a quarter of this Reynolds number to one and a half times it. */
    public static WallLaw around(Geometry geometry, double reTau, double roughness, Workers workers) {
        double least = Math.max(BuiltInProfiles.LEAST_REYNOLDS, reTau / 4);
        int count = 2 + (int) Math.max(0, Math.log(1.5 * reTau / least) / STEP);
        List<double[]> tables = workers.map(2 * count, n -> {
            double own = least * StrictMath.exp(n % count * STEP);
            return table(new BuiltInProfiles(n < count ? geometry : geometry.roundCounterpart(), own, roughness));
        });
        return new WallLaw(geometry, least, Vectors.joined(tables));
    }

    private static double[] table(BuiltInProfiles profiles) {
        Geometry own = profiles.geometry();
        double reTau = profiles.reTau();
        double reach = StrictMath.log1p((own.top() - own.wall()) * reTau / 2);
        double[] y = Vectors.of(HEIGHTS, j -> own.wall() + 2 / reTau * StrictMath.expm1(reach * j / (HEIGHTS - 1)));
        MeanFlow mean = profiles.parallelMean();
        StressProfiles stresses = profiles.stresses().at(y);
        double[] viscosity = Vectors.map(y, profiles.viscosity().compose(at -> Math.min(0.999, own.wallDistance(at))));
        List<double[]> means =
                List.of(Vectors.map(y, mean::velocityAt), viscosity, Vectors.map(y, profiles.normalVelocity()));
        List<double[]> columns = Lists.concat(means, Lists.map(Stress.reported(), stresses::of));
        return Vectors.of(HEIGHTS * QUANTITIES, n -> columns.get(n % QUANTITIES)[n / QUANTITIES]);
    }

    /** A place in the tables, from which any quantity is read. */
    final class Reading {
        private final int first;
        private final double higher;
        private final double faster;
        private final double roundness;
        private final double side;

        private Reading(double distance, double reTau, double roundness) {
            int count = tables.length / (2 * HEIGHTS * QUANTITIES);
            // A wall whose layer is too thin for any table keeps its viscous units.
            double own = Math.max(leastReynolds, reTau);
            double y = Math.min(geometry.farSide(), geometry.wall() + distance * reTau / own);
            double extent = geometry.top() - geometry.wall();
            double height = (HEIGHTS - 1)
                    * FastMath.log(1 + Math.min(extent, geometry.wallDistance(y)) * own / 2)
                    / FastMath.log(1 + extent * own / 2);
            double level = FastMath.log(own / leastReynolds) / STEP;
            int row = (int) Math.min(HEIGHTS - 2, height);
            int table = (int) Math.min(count - 2, level);
            first = (table * HEIGHTS + row) * QUANTITIES;
            higher = height - row;
            faster = Math.min(2, level - table);
            this.roundness = roundness;
            side = geometry.side(y);
        }

        double of(Quantity quantity) {
            int flat = first + quantity.column;
            double value = (1 - roundness) * between(flat) + roundness * between(flat + tables.length / 2);
            return quantity == Quantity.UV ? side * value : value;
        }

        private double between(int at) {
            int next = at + HEIGHTS * QUANTITIES;
            return (1 - faster) * ((1 - higher) * tables[at] + higher * tables[at + QUANTITIES])
                    + faster * ((1 - higher) * tables[next] + higher * tables[next + QUANTITIES]);
        }

        /** With v along the given direction, away from the wall. */
        Stresses stresses(double awayY, double awayZ) {
            return Stresses.besideWall(
                    of(Quantity.UU), of(Quantity.VV), of(Quantity.WW), of(Quantity.UV), awayY, awayZ);
        }
    }

    /** At a distance in units of the wall's depth. {@code roundness} runs from 0 in a channel to 1 in a pipe. */
    Reading at(double distance, double reTau, double roundness) {
        return new Reading(distance, reTau, roundness);
    }
}
