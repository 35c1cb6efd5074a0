package org.colorflow.inlet;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import org.colorflow.linalg.Vectors;

/**
 * The outline of a round patch.
 *
 * @param inner the distance from the centre to the middle of its edges, where the mesh's wall is
 */
record Circle(double[] centre, double radius, double inner) {
    private static final int FEWEST_EDGES = 8;
    private static final double OUT_OF_ROUND = 0.02;

    /** Empty unless walls, and nothing else, ring the patch at one distance from its centre. */
    static Optional<Circle> of(Patch patch) {
        double[] xyz = patch.points().xyz();
        double[] areas = requireNonNull(patch.points().areas());
        double[] centre =
                Vectors.of(3, c -> Vectors.dot(areas, Vectors.of(areas.length, p -> xyz[3 * p + c])) / patch.area());
        DoubleSummaryStatistics corners = patch.rim().stream()
                .mapToDouble(edge -> Vectors.norm(Vectors.minus(edge.from(), centre)))
                .summaryStatistics();
        Function<Patch.Edge, double[]> offset =
                edge -> Vectors.of(3, c -> (edge.from()[c] + edge.to()[c]) / 2 - centre[c]);
        double inner = Vectors.peak(Vectors.of(patch.rim(), edge -> Vectors.norm(offset.apply(edge))));
        boolean round = corners.getCount() >= FEWEST_EDGES
                && corners.getMax() - corners.getMin() < OUT_OF_ROUND * corners.getMax()
                && patch.rim().stream().allMatch(edge -> edge.role() == Patch.Role.WALL);
        return round ? Optional.of(new Circle(centre, corners.getAverage(), inner)) : Optional.empty();
    }
}
