package org.colorflow.kind.stream;

import java.util.Arrays;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.CrossSection;
import org.hipparchus.analysis.function.Sinc;

/** Sums a lattice's waves at points that share one x, first in y and then in z. Points that form no grid are interpolated from one, by cubic splines. */
final class FourierPlane {
    /** The splines' nodes in the shortest wave. */
    private static final double NODES = 3;

    private final Lattice lattice;
    private final int[] points;
    private final Direction inY;
    private final Direction inZ;

    /**
     * One of the two directions.
     *
     * @param waves at each node, the cosine and the sine of each count of cycles
     * @param first each point's first node
     * @param weights four for each point; none if each is on its node
     */
    private record Direction(PackedMatrix waves, int nodes, int terms, int[] first, double[] weights) {
        static Direction of(double[] places, int[] cycles, double period, boolean onGrid) {
            int terms = 2 * (1 + Arrays.stream(cycles).map(Math::abs).max().orElse(0));
            if (onGrid) {
                Levels levels = Levels.of(places);
                return new Direction(
                        waves(levels.values(), terms, period, 0), levels.count(), terms, levels.index(), new double[0]);
            }
            double spacing = 2 * period / (NODES * terms);
            int[] cells = Vectors.ints(places.length, p -> (int) Math.floor(places[p] / spacing));
            int least = Arrays.stream(cells).min().orElseThrow();
            double[] nodes =
                    Vectors.of(Arrays.stream(cells).max().orElseThrow() - least + 4, n -> (least - 1 + n) * spacing);
            double[] weights = Vectors.of(4 * places.length, n -> {
                double away = Math.abs(places[n / 4] / spacing - cells[n / 4] + 1 - n % 4);
                return (Math.pow(2 - away, 3) - 4 * Math.pow(Math.max(0, 1 - away), 3)) / 6;
            });
            return new Direction(
                    waves(nodes, terms, period, spacing),
                    nodes.length,
                    terms,
                    Vectors.ints(cells.length, p -> cells[p] - least),
                    weights);
        }

        /** Each is raised by what splines of that spacing take from it. */
        private static PackedMatrix waves(double[] nodes, int terms, double period, double spacing) {
            double[] k = Vectors.of(terms, term -> 2 * Math.PI * Math.floorDiv(term, 2) / period);
            double[] gains = Vectors.map(k, own -> Math.pow(new Sinc().value(own * spacing / 2), -4));
            return PackedMatrix.of(
                    nodes.length, terms, (i, j) -> gains[j] * Math.cos(k[j] * nodes[i] - j % 2 * Math.PI / 2));
        }
    }

    FourierPlane(Lattice lattice, int[] points, Positions at) {
        this.lattice = lattice;
        this.points = points;
        Positions own = at.select(points);
        boolean onGrid = (long) Levels.of(own.y()).count() * Levels.of(own.z()).count()
                <= (long) CrossSection.GRID_WASTE * points.length + 1024;
        inY = Direction.of(own.y(), lattice.inY(), lattice.periodY(), onGrid);
        inZ = Direction.of(own.z(), lattice.inZ(), lattice.periodZ(), onGrid);
    }

    /** Writes u, v and w of its points into the whole field, from φ, its slope and ψ, moved along z by {@code shift}. */
    void evaluate(double[][] sums, double shift, double[] velocity) {
        double[][] terms = new double[3][PackedMatrix.paddedCount(inZ.terms) * inY.terms];
        double[] turns = Vectors.of(
                inZ.terms,
                n -> Math.cos(2 * Math.PI * Math.floorDiv(n, 2) * shift / lattice.periodZ() + n % 2 * Math.PI / 2));
        for (int wave = 0, re = 0, im = 1; wave < lattice.count(); wave++, re += 2, im += 2) {
            double size = lattice.size(wave);
            double cos = lattice.ky(wave) / size;
            double sin = lattice.kz(wave) / size;
            add(terms[0], wave, turns, size * sums[0][re], size * sums[0][im]);
            add(terms[1], wave, turns, -cos * sums[1][im] - sin * sums[2][re], cos * sums[1][re] - sin * sums[2][im]);
            add(terms[2], wave, turns, -sin * sums[1][im] + cos * sums[2][re], sin * sums[1][re] + cos * sums[2][im]);
        }
        int rows = PackedMatrix.paddedRows(inY.nodes);
        int stride = PackedMatrix.paddedRows(inZ.nodes);
        double[] byTerm = new double[PackedMatrix.paddedCount(inZ.terms) * rows];
        double[] byRow = new double[PackedMatrix.paddedCount(inY.nodes) * inZ.terms];
        double[] grid = new double[PackedMatrix.paddedCount(inY.nodes) * stride];
        for (int c = 0; c < 3; c++) {
            inY.waves.multiply(terms[c], inY.terms, inZ.terms, byTerm, rows);
            Vectors.transpose(byTerm, rows, inZ.terms, inY.nodes, byRow);
            inZ.waves.multiply(byRow, inZ.terms, inY.nodes, grid, stride);
            for (int p = 0; p < points.length; p++) {
                int start = inY.first[p] * stride + inZ.first[p];
                velocity[3 * points[p] + c] =
                        inY.weights.length == 0 ? grid[start] : interpolated(grid, start, stride, 4 * p);
            }
        }
    }

    /** 2 Re(a exp(i ky y + i kz z)), in products of cosines and sines. */
    private void add(double[] terms, int wave, double[] turns, double real, double imaginary) {
        int column = 2 * lattice.inZ()[wave];
        double re = 2 * (real * turns[column] - imaginary * turns[column + 1]);
        double im = 2 * (real * turns[column + 1] + imaginary * turns[column]);
        int sign = Integer.signum(lattice.inY()[wave]);
        int at = column * inY.terms + 2 * sign * lattice.inY()[wave];
        terms[at] += re;
        terms[at + 1] -= sign * im;
        terms[at + inY.terms] -= im;
        terms[at + inY.terms + 1] -= sign * re;
    }

    private double interpolated(double[] grid, int start, int stride, int weights) {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += inY.weights[weights + i] * Vectors.dot(grid, start + i * stride, inZ.weights, weights, 4);
        }
        return sum;
    }
}
