package org.colorflow.kind.duct.flow;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.inlet.Outline;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * Solves a section's mean flow. The streamwise momentum has the eddy viscosity of the walls' law, and is carried by a secondary
 * flow. That flow runs along each wall, down the slope of ww - vv, against a drag.
 */
public final class MeanSolver {
    private static final int USUAL_CELLS = 1600;
    private static final int MOST_CELLS = 20_000;
    private static final int MOST_STEPS = 400;
    private static final double TOLERANCE = 1e-5;

    /** Each step leaves out convection, and so goes only part of the way. */
    private static final double RELAXATION = 0.4;

    /** A point of the quadrature, with the slope of its distance from the walls and the secondary flow's envelope. */
    private record Spot(
            SectionModel.Site site, double area, double[] slope, double[] envelope, double[] force, PlaneMap mixing) {}

    private final List<Spot> spots;
    private final List<CutCells.Sample> rim;
    private SectionModel model;

    /** {@code reTau} may be a first guess. The unit of length is the walls' depth, or a layer's thickness. */
    public MeanSolver(DuctWalls walls, WallLaw law, DuctConstants constants, double reTau, Workers workers) {

        Outline outline = walls.outline();
        boolean fills = law.geometry().fillsItsSection();
        double finest =
                Math.min(Math.sqrt(outline.area() / USUAL_CELLS), fills ? outline.hydraulicDiameter() / 24 : 1.0 / 8);
        SplineGrid grid = SplineGrid.over(outline, Math.max(finest, Math.sqrt(outline.area() / MOST_CELLS)));
        Depths depths = fills ? Depths.of(walls, grid) : Depths.ofLayers(walls, grid);
        double[] deepening = Vectors.map(depths.openness(), open -> StrictMath.pow(open, constants.openPower()));
        double[] ones = Vectors.of(grid.size(), node -> 1);
        double[] zeros = new double[grid.size()];
        double[] depth = depths.depth();
        double[] roundness = depths.roundness();
        model = new SectionModel(
                walls, law, constants, reTau, grid, depth, roundness, deepening, ones, ones.clone(), zeros);
        spots = Lists.flatMap(
                workers.map(CutCells.of(outline, grid), cell -> Lists.map(cell, this::spot)), part -> part);
        rim = CutCells.alongRim(outline, grid.spacing() / 2, wall -> wall);
    }

    private Spot spot(CutCells.Sample sample) {
        SectionModel.Site site = model.site(sample.y(), sample.z());
        SectionModel.Site inY = model.site(sample.y() + SectionModel.STEP, sample.z());
        SectionModel.Site inZ = model.site(sample.y(), sample.z() + SectionModel.STEP);
        double[] force = new double[2];
        PlaneMap mixing = PlaneMap.IDENTITY;
        for (int wall = 0; wall < site.view().shares().length; wall++) {
            Stretch.Sight sight = site.view().sights().get(wall);
            WallLaw.Reading reading = model.readingOf(site, wall, 1);
            double share = site.view().shares()[wall];
            // Along a wall, only its share changes.
            double slope = (sight.awayY() * (inZ.view().shares()[wall] - share)
                            - sight.awayZ() * (inY.view().shares()[wall] - share))
                    / SectionModel.STEP
                    * (reading.of(WallLaw.Quantity.WW) - reading.of(WallLaw.Quantity.VV));
            force[0] += slope * sight.awayZ();
            force[1] -= slope * sight.awayY();
            mixing = mixing.plus(PlaneMap.onto(sight.awayZ(), -sight.awayY())
                    .times(share * model.constants().mixing()));
        }
        double distance = site.view().distance();
        double[] slope = new double[] {
            (inY.view().distance() - distance) / SectionModel.STEP,
            (inZ.view().distance() - distance) / SectionModel.STEP
        };
        return new Spot(site, sample.area(), slope, model.envelopeAbout(site, inY, inZ), force, mixing);
    }

    /** With a bulk Reynolds number on the unit of length, the friction Reynolds number is found; with NaN it stays as given. */
    public SectionModel solve(double bulkReynolds) {
        double[] stream = secondaryFlow();
        if (!model.law().geometry().fillsItsSection()) {
            model = model.with(model.reTau(), model.friction(), model.friction(), stream);
            return model;
        }
        double pressure = 4 / model.walls().outline().hydraulicDiameter();
        GridEquations.Solver step = stiffness(pressure);
        settle(step, pressure, bulkReynolds);
        model = model.with(model.reTau(), model.friction(), model.friction(), stream);
        settle(step, pressure, bulkReynolds);
        return model;
    }

    private void settle(GridEquations.Solver step, double pressure, double bulkReynolds) {
        List<double[]> crossFlows = Lists.map(spots, spot -> model.secondary(spot.site, spot.envelope));
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] change = imbalance(pressure, crossFlows);
            step.solve(change);
            double[] friction = model.friction().clone();
            Vectors.addTo(friction, RELAXATION, change);
            double reTau = Double.isNaN(bulkReynolds) ? model.reTau() : bulkReynolds / average(model::speed);
            model = model.with(reTau, friction, model.stillFriction(), model.stream());
            if (average(site -> Math.abs(site.stencil().of(change))) < TOLERANCE) {
                return;
            }
        }
        throw new NumericalFailure(
                "the mean flow over the section did not settle; simplify the outline, or give flow.profiles");
    }

    /** Over the section. */
    public double average(ToDoubleFunction<SectionModel.Site> quantity) {
        double sum = 0;
        for (Spot spot : spots) {
            sum += spot.area * quantity.applyAsDouble(spot.site);
        }
        return sum / model.walls().outline().area();
    }

    /** Creeping flow, as two of Poisson's equations: from the force to the vorticity, and from that to the stream function. */
    private double[] secondaryFlow() {
        GridEquations equations = new GridEquations(model.grid());
        double[] vorticity = new double[model.grid().size()];
        for (Spot spot : spots) {
            SplineGrid.Stencil at = spot.site.stencil();
            double[] v = Vectors.of(
                    SplineGrid.Stencil.SIZE, n -> spot.envelope[0] * at.byZ(n) + spot.envelope[2] * at.value(n));
            double[] w = Vectors.of(
                    SplineGrid.Stencil.SIZE, n -> -spot.envelope[0] * at.byY(n) - spot.envelope[1] * at.value(n));
            equations.add(at, (a, b) -> spot.area * (v[a] * v[b] + w[a] * w[b]));
            for (int n = 0; n < v.length; n++) {
                vorticity[at.node(n)] += spot.area * (spot.force[0] * v[n] + spot.force[1] * w[n]);
            }
        }
        GridEquations.Solver poisson = equations.factor();
        poisson.solve(vorticity);
        double[] stream = new double[vorticity.length];
        for (Spot spot : spots) {
            SplineGrid.Stencil at = spot.site.stencil();
            double drive = model.constants().drive();
            double source =
                    spot.area * spot.envelope[0] * spot.envelope[0] * at.of(vorticity) * drive / spot.site.depth();
            for (int n = 0; n < SplineGrid.Stencil.SIZE; n++) {
                stream[at.node(n)] += source * at.value(n);
            }
        }
        poisson.solve(stream);
        return stream;
    }

    /** How the speed at a point changes with its friction velocity, and its viscosity. */
    private double[] response(SectionModel.Site site, double friction) {
        double eta = Math.min(1, site.view().distance() / site.depth());
        WallLaw.Reading reading = model.reading(site, eta * site.depth(), friction);
        double viscosity = reading.of(WallLaw.Quantity.VISCOSITY) / model.reTau();
        double shear = friction * friction * (1 - eta);
        return new double[] {
            reading.of(WallLaw.Quantity.U) + shear / viscosity * site.view().distance() / friction, viscosity, shear
        };
    }

    private GridEquations.Solver stiffness(double pressure) {
        GridEquations equations = new GridEquations(model.grid());
        for (Spot spot : spots) {
            SplineGrid.Stencil at = spot.site.stencil();
            double[] response = response(spot.site, 1);
            // The floor stands in for the convection and the friction that would otherwise rule beside a wall.
            double diffusion = (1 + model.constants().mixing() / 2) * response[0] * response[1]
                    + 2 * model.grid().spacing();
            equations.add(
                    at,
                    (a, b) -> spot.area
                            * (diffusion * (at.byY(a) * at.byY(b) + at.byZ(a) * at.byZ(b))
                                    + 2 * pressure * at.value(a) * at.value(b)));
        }
        return equations.factor();
    }

    /** The force that each spline is left with. The wall's law gives the shear stress at once, so no thin layer is integrated. */
    private double[] imbalance(double pressure, List<double[]> crossFlows) {
        double[] force = new double[model.grid().size()];
        for (int p = 0; p < spots.size(); p++) {
            Spot spot = spots.get(p);
            SplineGrid.Stencil at = spot.site.stencil();
            double friction = model.frictionAt(at);
            double[] response = response(spot.site, friction);
            double[] slope = at.gradientOf(model.friction());
            double speed = model.speed(spot.site, friction);
            double[] flux = Vectors.scaled(
                    new double[] {spot.mixing.y(slope[0], slope[1]), spot.mixing.z(slope[0], slope[1])},
                    response[0] * response[1]);
            Vectors.addTo(flux, response[2], spot.slope);
            Vectors.addTo(flux, -speed, crossFlows.get(p));
            for (int n = 0; n < SplineGrid.Stencil.SIZE; n++) {
                force[at.node(n)] += spot.area * (pressure * at.value(n) - flux[0] * at.byY(n) - flux[1] * at.byZ(n));
            }
        }
        for (CutCells.Sample sample : rim) {
            SplineGrid.Stencil at = model.grid().at(sample.y(), sample.z());
            double friction = at.of(model.friction());
            for (int n = 0; n < SplineGrid.Stencil.SIZE; n++) {
                force[at.node(n)] -= sample.area() * friction * Math.abs(friction) * at.value(n);
            }
        }
        return force;
    }
}
