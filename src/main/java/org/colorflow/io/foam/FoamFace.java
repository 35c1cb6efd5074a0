package org.colorflow.io.foam;

import java.util.List;
import org.colorflow.linalg.Vectors;

/**
 * A polygon of a mesh.
 *
 * @param normal the outward normal times the area
 */
record FoamFace(double[] centre, double[] normal) {
    /** As OpenFOAM does it: triangles from each edge to the mean of the corners, weighted by area. */
    static FoamFace of(List<double[]> corners) {
        double[] middle = Vectors.of(3, c -> Vectors.mean(Vectors.of(corners, corner -> corner[c])));
        double[] moment = new double[3];
        double[] normal = new double[3];
        double total = 0;
        for (int k = 0; k < corners.size(); k++) {
            double[] a = Vectors.minus(corners.get(k), middle);
            double[] b = Vectors.minus(corners.get((k + 1) % corners.size()), middle);
            double[] cross = Vectors.scaled(Vectors.cross(a, b), 0.5);
            double area = Vectors.norm(cross);
            Vectors.addTo(normal, 1, cross);
            Vectors.addTo(moment, area / 3, a);
            Vectors.addTo(moment, area / 3, b);
            total += area;
        }
        Vectors.addTo(middle, 1 / total, moment);
        return new FoamFace(middle, normal);
    }

    /** Whether the other lies in this one's plane, and faces the same way. */
    boolean liesBeside(FoamFace other) {
        return Vectors.dot(normal, other.normal) > 0.999 * area() * other.area()
                && Math.abs(Vectors.dot(normal, Vectors.minus(centre, other.centre))) < 0.01 * Math.pow(area(), 1.5);
    }

    double area() {
        return Vectors.norm(normal);
    }
}
