package org.colorflow.flow;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Digest;
import org.colorflow.linalg.Vectors;

/** A geometry whose profile, from a wall at y = 0, covers its whole section. */
interface OneWall extends Geometry {
    @Override
    default double wall() {
        return 0;
    }

    @Override
    default double top() {
        return 1;
    }

    @Override
    default double farSide() {
        return top();
    }

    @Override
    default double[] images(double y) {
        return new double[] {y};
    }

    @Override
    default double fold(double y) {
        return y;
    }

    @Override
    default double side(double y) {
        return 1;
    }

    @Override
    default double[] unfold(double[] y) {
        return y;
    }

    /** As if mirrored about the top, and constant beyond it. */
    @Override
    default DoubleUnaryOperator spline(double[] y, double[] values, int parity) {
        DoubleUnaryOperator mirrored = Channel.GEOMETRY.spline(Vectors.map(y, at -> at / top() - 1), values, parity);
        return at -> mirrored.applyAsDouble(Math.min(0, at / top() - 1));
    }

    @Override
    default double[] profileHeights(int count) {
        return Vectors.map(Channel.GEOMETRY.profileHeights(count), y -> top() * (1 + y));
    }

    @Override
    default double area() {
        return top();
    }

    @Override
    default Quadrature quadrature(double[] y) {
        return new Quadrature(y, weights(y));
    }

    @Override
    default Quadrature gauss(int order) {
        Quadrature rule = Quadrature.gauss(order);
        return new Quadrature(
                Vectors.map(rule.points(), s -> top() * (1 + s) / 2), Vectors.scaled(rule.weights(), top() / 2));
    }

    /** The trapezoidal rule, with the last value held up to the top. */
    @Override
    default double[] weights(double[] y) {
        IntToDoubleFunction above = i -> i + 1 < y.length ? (y[i] + y[i + 1]) / 2 : Math.max(top(), y[i]);
        return Vectors.of(y.length, i -> above.applyAsDouble(i) - (y[i] + (i > 0 ? y[i - 1] : 0)) / 2);
    }

    @Override
    default Quadrature cells(Spacing spacing, int count) {
        if (spacing == Spacing.GAUSS) {
            return gauss(count);
        }
        IntToDoubleFunction edge =
                i -> spacing == Spacing.UNIFORM ? (double) i / count : 1 - StrictMath.cos(Math.PI * i / (2 * count));
        return Quadrature.ofCells(Vectors.scaled(Vectors.of(count + 1, edge), top()));
    }

    @Override
    default double totalShear(double y) {
        return 1 - y;
    }

    /** Cess's, as in one half of a channel. */
    @Override
    default double eddyViscosity(double reTau, double y) {
        return Channel.GEOMETRY.eddyViscosity(reTau, Math.min(0, y - 1));
    }

    @Override
    default int blocks() {
        return 1;
    }

    @Override
    default Digest addTo(Digest key) {
        return key.add(id().replace('-', ' '));
    }
}
