package org.colorflow.inlet;

import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** A duct's flow, with its U, V and W at each of an inlet's points in turn, which are too dear to work out twice. */
public record SampledDuct(Duct flow, double[] velocity) {
    private static final int CHUNK = 1024;

    public static SampledDuct of(Duct flow, Positions at, Workers workers) {
        double[] velocity = new double[3 * at.count()];
        workers.forEach((at.count() + CHUNK - 1) / CHUNK, chunk -> {
            for (int p = chunk * CHUNK; p < Math.min(at.count(), (chunk + 1) * CHUNK); p++) {
                System.arraycopy(flow.velocityAt(at.y()[p], at.z()[p]), 0, velocity, 3 * p, 3);
            }
        });
        return new SampledDuct(flow, velocity);
    }

    /** Whether the points' areas add up to the section's. */
    boolean isCoveredBy(Points points, Frame frame) {
        double[] areas = points.areas();
        return areas != null
                && areas.length >= 24
                && Vectors.sum(areas) > 0.85 * flow.outline().area() * frame.size() * frame.size();
    }

    /** As a scenario would name it. */
    public String id(Geometry walls) {
        return walls.fillsItsSection() ? "duct" : walls.id();
    }

    String describe(Geometry walls, Frame frame) {
        String reynolds = " at Re_tau = " + Text.number(flow.reTau());
        return walls.fillsItsSection()
                ? "a duct" + reynolds + ", with hydraulic diameter "
                        + Text.number(frame.size() * flow.outline().hydraulicDiameter())
                        + ", greatest distance from a wall " + Text.number(frame.size())
                : Terms.of(walls).withArticle() + " on every wall" + reynolds + ", with thickness "
                        + Text.number(frame.size());
    }

    String describeSection(Frame frame) {
        Outline outline = flow.outline();
        double size = frame.size();
        return "a section of area " + Text.number(size * size * outline.area())
                + (outline.holes() == 0
                        ? ""
                        : outline.holes() == 1 ? " with a hole" : " with " + outline.holes() + " holes")
                + ", whose rim has "
                + (outline.length(false) == 0 ? "" : Text.number(size * outline.length(false)) + " of slip and ")
                + Text.number(size * outline.length(true)) + " of wall";
    }
}
