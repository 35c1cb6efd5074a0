package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Ground;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.kind.wind.field.Facet;
import org.colorflow.linalg.Vectors;

/** Some vertical sides of a domain, laid end to end as one inlet: a position's z is its distance along them. */
record Sides(List<String> names, List<PatchShape> shapes) {
    /** A wind that leaves by less than this share of its speed runs along a side. */
    private static final double GRAZING = 0.01;

    /** Those that a wind does not leave by. */
    Sides enteredAlong(double[] direction) {
        int[] kept =
                Vectors.indices(names.size(), n -> Vectors.dot(shapes.get(n).inward(), direction) > -GRAZING);
        return new Sides(
                Lists.of(kept.length, n -> names.get(kept[n])), Lists.of(kept.length, n -> shapes.get(kept[n])));
    }

    boolean faces(double[] direction) {
        return Lists.any(shapes, shape -> Vectors.dot(shape.inward(), direction) > GRAZING);
    }

    /** The faces of each, by its name. */
    Map<String, Points> byName() {
        Map<String, Points> all = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .forEach(n -> all.put(names.get(n), shapes.get(n).patch().points()));
        return all;
    }

    Points points() {
        Collection<Points> parts = byName().values();
        return new Points(
                Vectors.joined(Lists.map(parts, Points::xyz)),
                Vectors.joined(Lists.map(parts, part -> requireNonNull(part.areas()))),
                null);
    }

    /** The greatest horizontal distance within them. No wind sees them wider. */
    double diameter(Frame frame) {
        List<double[]> ends = Lists.flatMap(shapes, shape -> {
            Comparator<double[]> along = Comparator.comparingDouble(corner -> Vectors.dot(corner, shape.across()));
            return List.of(
                    Collections.min(shape.patch().corners(), along),
                    Collections.max(shape.patch().corners(), along));
        });
        return Vectors.max(Vectors.of(
                        Lists.flatMap(ends, one -> Lists.map(ends, other -> Vectors.minus(one, other))),
                        apart -> Vectors.norm(Vectors.cross(apart, frame.axes().get(1)))))
                / frame.size();
    }

    /** The positions of {@link #points}, and where each side lies in the wind's frame. */
    record Laid(Positions positions, List<Facet> facets) {}

    /** In their order across the wind, so that a picture shows neighbours side by side. */
    Laid laidOut(Frame frame, boolean followsGround) {
        double[] xyz = points().xyz();
        double[] y = frame.coordinate(xyz, 1);
        double[] s = new double[y.length];
        ToDoubleFunction<PatchShape> order =
                shape -> Vectors.mean(frame.coordinate(shape.patch().points().xyz(), 2));
        List<Facet> facets = new ArrayList<>();
        int first = 0;
        for (PatchShape shape : shapes) {
            double[] own = shape.patch().points().xyz();
            double before = Vectors.sum(
                    Lists.filter(shapes, other -> order.applyAsDouble(other) < order.applyAsDouble(shape)),
                    PatchShape::width);
            double[] across = shape.across();
            double[] start = Collections.min(
                            shape.patch().corners(), Comparator.comparingDouble(corner -> Vectors.dot(corner, across)))
                    .clone();
            Vectors.addTo(start, -before, across);
            Frame side = Frame.of(start, shape.inward(), shape.up(), frame.size(), 1);
            System.arraycopy(side.coordinate(own, 2), 0, s, first, own.length / 3);
            if (followsGround) {
                System.arraycopy(
                        Vectors.scaled(Ground.of(shape).heightsOf(own), 1 / frame.size()), 0, y, first, own.length / 3);
            }
            int[] points = Vectors.range(first, first + own.length / 3);
            facets.add(new Facet(
                    points,
                    frame.coordinate(start, 0)[0],
                    frame.coordinate(start, 2)[0],
                    Vectors.dot(across, frame.axes().get(0)),
                    Vectors.dot(across, frame.axes().get(2))));
            first += points.length;
        }
        Positions at =
                new Positions(new double[y.length], Vectors.map(y, height -> Math.max(0, Math.min(1, height))), s);
        return new Laid(at.flattened(1e-7), facets);
    }
}
