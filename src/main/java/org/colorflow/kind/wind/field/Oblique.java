package org.colorflow.kind.wind.field;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.colorflow.Lists;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Positions;
import org.colorflow.synthesis.Fields;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;

/**
 * The joining of a single field, of one block, whose flow is oblique to its inlet. A position's z is its distance along its facet.
 *
 * @param angle of the flow from the inlet's normal, in radians and toward -z
 * @param period along the inlet; infinite if it has none
 * @param facets none if the points lie on planes parallel to the inlet, each at its x along the normal
 */
public record Oblique(double angle, double period, List<Facet> facets) implements Joining {
    public static final String NAME = "OBLIQUE";

    @Override
    public LongFunction<Fields.Renewable> fields(ModeSet modes, Positions at, Pace pace) {
        return seed -> new ObliqueField(this, modes.fields().get(0), at, pace, seed);
    }

    List<Facet> facetsOf(Positions at) {
        return facets.isEmpty() ? planesOf(at) : facets;
    }

    List<Facet> planesOf(Positions at) {
        Levels along = Levels.of(at.x());
        int[][] members = along.members();
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        return Lists.of(
                members.length,
                n -> new Facet(members[n], cos * along.values()[n], sin * along.values()[n], -sin, cos));
    }

    @Override
    public double[] normalsAt(Positions at) {
        double[] normals = new double[2 * at.count()];
        for (Facet facet : facetsOf(at)) {
            for (int p : facet.points()) {
                normals[2 * p] = facet.alongZ();
                normals[2 * p + 1] = -facet.alongX();
            }
        }
        return normals;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeDouble(angle);
        out.writeDouble(period);
        out.writeInt(facets.size());
        for (Facet facet : facets) {
            out.writeInt(facet.points().length);
            for (int point : facet.points()) {
                out.writeInt(point);
            }
            for (double value : new double[] {facet.x(), facet.z(), facet.alongX(), facet.alongZ()}) {
                out.writeDouble(value);
            }
        }
    }

    public static Oblique read(DataInput in) throws IOException {
        double angle = in.readDouble();
        double period = in.readDouble();
        List<Facet> facets = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            int[] points = new int[in.readInt()];
            for (int p = 0; p < points.length; p++) {
                points[p] = in.readInt();
            }
            facets.add(new Facet(points, in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return new Oblique(angle, period, facets);
    }
}
