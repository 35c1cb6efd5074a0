package org.colorflow.flow;

import java.util.Arrays;

/** The B-splines of one degree on cells between ascending edges, with all their freedom at both ends (de Boor 1978). */
record BSplines(double[] edges, int degree) {
    int count() {
        return edges.length - 1 + degree;
    }

    int cellOf(double y) {
        int found = Arrays.binarySearch(edges, y);
        return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
    }

    private double knot(int index) {
        return edges[Math.max(0, Math.min(edges.length - 1, index))];
    }

    /** A derivative of the {@code degree + 1} splines that reach into a cell; the first of them has the cell's number. */
    double[] at(int cell, double y, int derivative) {
        double[] values = new double[degree + 1];
        values[0] = derivative > degree ? 0 : 1;
        for (int order = 1; order <= degree; order++) {
            boolean differentiate = order > degree - derivative;
            double carried = 0;
            for (int j = 0; j < order; j++) {
                double left = knot(cell - order + 1 + j);
                double right = knot(cell + 1 + j);
                double share = values[j] / (right - left);
                values[j] = carried + (differentiate ? -order : right - y) * share;
                carried = (differentiate ? order : y - left) * share;
            }
            values[order] = carried;
        }
        return values;
    }

    /** The slope of spline j is this times spline j - 1 of one degree less, minus the same of j + 1 times spline j. */
    double slopeFactor(int j) {
        return degree / (knot(j) - knot(j - degree));
    }
}
