package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.synthesis.Axis;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.Understanding;

/** Says what was understood of an inlet, so that a wrong guess shows before a solver runs on it. */
public record UnderstandingSection(Understanding inlet) {
    public List<String> lines() {
        InflowSetup setup = inlet.setup();
        Geometry geometry = setup.mean().geometry();
        Frame frame = setup.frame();
        List<String> axes = frame.axes().stream().map(Axis::describe).toList();
        String named = inlet.walls().isEmpty()
                ? ""
                : " (" + inlet.walls().stream().map(Text::quote).collect(Collectors.joining(", ")) + ")";
        String mesh = named + (inlet.mesh().isEmpty() ? "." : "; the mesh is that of " + inlet.mesh() + ".");
        return List.of(
                "Understood: " + Text.withArticle(geometry.noun()) + " at Re_tau = "
                        + Text.number(setup.mean().reTau()) + ", with " + geometry.sizeNoun() + " "
                        + Text.number(frame.size()) + (geometry.isRound() ? "" : ", span " + Text.number(inlet.span()))
                        + ", " + geometry.speedNoun() + " " + Text.number(inlet.speed()) + " and friction velocity "
                        + Text.number(frame.frictionVelocity()) + ".",
                geometry.isRound()
                        ? "The flow runs along " + axes.get(0) + ", about an axis through "
                                + Arrays.stream(frame.origin())
                                        .mapToObj(this::place)
                                        .collect(Collectors.joining(", ", "(", ")"))
                                + ", within its wall" + mesh
                        : "The flow runs along " + axes.get(0) + " and the span along " + axes.get(2) + ", with "
                                + (inlet.wallPlaces().length == 1 ? "the wall" : "walls") + " at " + axes.get(1) + " = "
                                + Arrays.stream(inlet.wallPlaces())
                                        .mapToObj(this::place)
                                        .collect(Collectors.joining(" and "))
                                + mesh);
    }

    private String place(double coordinate) {
        return Text.number(Math.abs(coordinate) < 1e-6 * inlet.setup().frame().size() ? 0 : coordinate);
    }

    void summarize(ObjectNode summary) {
        InflowSetup setup = inlet.setup();
        Geometry geometry = setup.mean().geometry();
        Frame frame = setup.frame();
        ObjectNode node = summary.putObject("understood")
                .put("geometry", geometry.noun().replace(' ', '-'))
                .put("re_tau", setup.mean().reTau())
                .put("size", frame.size())
                .put("span", inlet.span())
                .put(geometry.speedKey().replace("inflow.", ""), inlet.speed())
                .put("friction_velocity", frame.frictionVelocity());
        Arrays.stream(frame.origin()).forEach(node.putArray("origin")::add);
        List<String> names = List.of("streamwise", "wall_normal", "spanwise");
        IntStream.range(0, 3)
                .forEach(direction -> Arrays.stream(frame.axes().get(direction))
                        .map(value -> value + 0.0)
                        .forEach(node.putArray(names.get(direction))::add));
        Arrays.stream(inlet.wallPlaces()).forEach(node.putArray("walls_at")::add);
        inlet.walls().forEach(node.putArray("wall_patches")::add);
    }
}
