package org.colorflow.kind.duct.flow;

import org.colorflow.inlet.Outline;

/**
 * Square cells over a section, whatever its shape, with one quadratic B-spline about each. A field is an array of their
 * coefficients, through z fastest. A margin of one cell lies around the section.
 */
public record SplineGrid(double y0, double z0, double spacing, int rows, int columns) {
    /** The nine splines of one cell at a point: the first one's number, and their three factors and slopes in y and in z. */
    public record Stencil(int first, int columns, double[] inY, double[] slopeY, double[] inZ, double[] slopeZ) {
        public static final int SIZE = 9;

        public int node(int n) {
            return first + n / 3 * columns + n % 3;
        }

        public double value(int n) {
            return inY[n / 3] * inZ[n % 3];
        }

        public double byY(int n) {
            return slopeY[n / 3] * inZ[n % 3];
        }

        public double byZ(int n) {
            return inY[n / 3] * slopeZ[n % 3];
        }

        public double of(double[] field) {
            return sum(field, inY, inZ);
        }

        /** Adds to a right-hand side each spline's share of a value. */
        public void spread(double value, double[] sums) {
            for (int i = 0, at = first; i < 3; i++, at += columns) {
                sums[at] += value * inY[i] * inZ[0];
                sums[at + 1] += value * inY[i] * inZ[1];
                sums[at + 2] += value * inY[i] * inZ[2];
            }
        }

        double[] gradientOf(double[] field) {
            return new double[] {sum(field, slopeY, inZ), sum(field, inY, slopeZ)};
        }

        private double sum(double[] field, double[] ofY, double[] ofZ) {
            double sum = 0;
            for (int i = 0, at = first; i < 3; i++, at += columns) {
                sum += ofY[i] * (ofZ[0] * field[at] + ofZ[1] * field[at + 1] + ofZ[2] * field[at + 2]);
            }
            return sum;
        }
    }

    /** Centred, so that a symmetric section has a symmetric grid. */
    public static SplineGrid over(Outline outline, double spacing) {
        var bounds = outline.bounds();
        int rows = (int) Math.ceil(bounds.getWidth() / spacing - 1e-6) + 2;
        int columns = (int) Math.ceil(bounds.getHeight() / spacing - 1e-6) + 2;
        double y = bounds.centre().x - rows * spacing / 2;
        double z = bounds.centre().y - columns * spacing / 2;
        return new SplineGrid(y, z, spacing, rows, columns);
    }

    public int size() {
        return rows * columns;
    }

    /** Of a cell's centre. */
    double y(int node) {
        int row = node / columns;
        return y0 + (row + 0.5) * spacing;
    }

    double z(int node) {
        return z0 + (node % columns + 0.5) * spacing;
    }

    int cell(double y, double z) {
        return index(y - y0, rows) * columns + index(z - z0, columns);
    }

    private int index(double offset, int count) {
        return (int) Math.max(1, Math.min(count - 2, offset / spacing));
    }

    public Stencil at(double y, double z) {
        int row = index(y - y0, rows);
        int column = index(z - z0, columns);
        double s = (y - y0) / spacing - row;
        double t = (z - z0) / spacing - column;
        return new Stencil((row - 1) * columns + column - 1, columns, values(s), slopes(s), values(t), slopes(t));
    }

    private static double[] values(double t) {
        return new double[] {(1 - t) * (1 - t) / 2, 0.5 + t * (1 - t), t * t / 2};
    }

    private double[] slopes(double t) {
        return new double[] {(t - 1) / spacing, (1 - 2 * t) / spacing, t / spacing};
    }
}
