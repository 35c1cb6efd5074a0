package org.colorflow.kind.duct;

import java.util.List;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Outline;
import org.colorflow.inlet.Terms;
import org.colorflow.inlet.Understanding;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.flow.LayoutPlanner;
import org.colorflow.kind.duct.section.TrimFit;
import org.colorflow.report.SeriesFigures;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.SectionStatistics;

/** An inlet with side walls, which has a model for each kind of wall. */
record DuctInlet(InletReading in, Inlet inlet, LayoutPlanner.Planned planned, List<FieldModel> models)
        implements InletKind {
    /** Each point takes from about three fields. */
    static final double BYTES_OF_POINT = 450;

    private DuctLayout layout() {
        return planned.layout();
    }

    @Override
    public Joining join(ModeSet modes) {
        return new DuctJoining(layout(), TrimFit.usual().trim(modes, layout(), in.workers()));
    }

    @Override
    public Work work() {
        int points = inlet.points().count();
        List<FieldModel> stepped = Lists.map(layout().fields(), field -> models.get(field.model()));
        return new Work(stepped, points + 3 * layout().nodes(), BYTES_OF_POINT * points + 4000 * layout().nodes());
    }

    @Override
    public String description() {
        int count = layout().flow().model().walls().stretches().size();
        return "Flow within side walls; " + count
                + (count == 1 ? " stretch of wall, from " : " stretches of wall, from ")
                + (models.size() == 1 ? "a model" : "models") + " whose own Re_τ is "
                + Text.join(", ", planned.models(), model -> Text.number(model.reTau()));
    }

    @Override
    public Understanding understanding() {
        Geometry walls = layout().geometry();
        Outline outline = layout().flow().outline();
        double size = inlet.frame().size();
        String reynolds = " at Re_tau = " + Text.number(inlet.target().reTau());
        String flow = walls.fillsItsSection()
                ? "a duct" + reynolds + ", with hydraulic diameter " + Text.number(size * outline.hydraulicDiameter())
                        + ", greatest distance from a wall "
                : Terms.of(walls).withArticle() + " on every wall" + reynolds + ", with thickness ";
        int count = outline.holes();
        String holes = count == 0 ? "" : count == 1 ? " with a hole" : " with " + count + " holes";
        String slip = outline.length(false) == 0 ? "" : Text.number(size * outline.length(false)) + " of slip and ";
        String section = ", through a section of area " + Text.number(size * size * outline.area()) + holes
                + ", whose rim has " + slip + Text.number(size * outline.length(true)) + " of wall";
        List<String> names = inlet.shape() == null ? List.of() : inlet.shape().allWallNames();
        String geometry = walls.fillsItsSection() ? "duct" : walls.id();
        return new Understanding(
                inlet, geometry, Terms.of(walls), flow + Text.number(size), section, new double[0], names);
    }

    @Override
    public List<String> restated() {
        return in.restated(inlet);
    }

    @Override
    public SeriesFigures figures(SeriesRecipe recipe, Optional<FlowData> first) {
        FlowData data = first.orElseThrow();
        Outline outline = layout().flow().outline();
        SectionStatistics statistics = SectionStatistics.of(recipe.placement().positions(), outline);
        return new DuctSections(inlet.target(), outline, recipe.placement(), statistics, data);
    }
}
