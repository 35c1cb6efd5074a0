package org.colorflow.inlet;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.Text;

/**
 * What was understood of an inlet, so that a wrong guess shows before a solver runs on it.
 *
 * @param geometry as a scenario would name it
 * @param flow the flow and its lengths, in words
 * @param section how it lies among the user's axes, in words
 * @param wallPlaces the user's coordinate of each plane wall, along the direction away from the first
 * @param wallNames the patches that were taken for walls
 * @param remarks whatever else a kind has to say of its points
 */
public record Understanding(
        Inlet inlet,
        String geometry,
        Terms terms,
        String flow,
        String section,
        double[] wallPlaces,
        List<String> wallNames,
        List<String> remarks) {
    public Understanding(
            Inlet inlet,
            String geometry,
            Terms terms,
            String flow,
            String section,
            double[] wallPlaces,
            List<String> wallNames) {
        this(inlet, geometry, terms, flow, section, wallPlaces, wallNames, List.of());
    }

    public Understanding with(List<String> more) {
        return new Understanding(
                inlet, geometry, terms, flow, section, wallPlaces, wallNames, Lists.concat(remarks, more));
    }

    public List<String> lines() {
        String scaled = Math.abs(inlet.meanScale() - 1) < 1e-3
                ? ""
                : " The mean is scaled by " + Text.number(inlet.meanScale()) + ", so that these faces carry the flux.";
        PatchShape shape = inlet.shape();
        List<String> lines = List.of(
                "Understood: " + flow + ", " + terms.speed() + " " + Text.number(inlet.speed()) + " and " + terms.unit()
                        + " " + Text.number(inlet.frame().frictionVelocity()) + "." + scaled,
                "The flow runs along " + Axis.describe(inlet.frame().axes().get(0)) + section
                        + (wallNames.isEmpty() ? "" : " (" + Text.join(", ", wallNames, Text::quote) + ")")
                        + (shape == null
                                ? "."
                                : "; the mesh is that of " + shape.patch().mesh() + "."));
        return Lists.concat(lines, remarks);
    }
}
