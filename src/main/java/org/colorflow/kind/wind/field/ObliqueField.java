package org.colorflow.kind.wind.field;

import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeProcess;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.SteppedField;
import org.colorflow.synthesis.SteppedModes;
import org.colorflow.synthesis.path.Sections;

/** The sum of the modes on facets that are {@link Oblique} to the flow. Sums have a fixed order, whatever the threads do. */
final class ObliqueField extends SteppedField {
    /** So many modes are held apart at once, for so many times; together they fit in a cache. */
    private static final int MODES = 32;

    private static final int TIMES = 16;

    private final Oblique layout;
    private final ModeSet.Field field;
    private final SteppedModes stepped;
    private final int pointCount;
    private final List<FacetSum> facets;

    /** Indexed by the mode, and then as {@link ModeSum#separate} has them. */
    private final double[][] kx = new double[MODES][2 * TIMES];

    private final double[][][] waves;

    ObliqueField(Oblique layout, ModeSet.Field field, Positions at, Joining.Pace pace, long seed) {
        super(List.of(SteppedModes.of(field, pace, seed, 1, 1)));
        this.layout = layout;
        this.field = field;
        stepped = parts.get(0);
        pointCount = at.count();
        facets = sumsOn(layout.facetsOf(at), at);
        waves = new double[MODES][4 * TIMES]
                [IntStream.range(0, 3).map(field.functions()::count).sum()];
    }

    private List<FacetSum> sumsOn(List<Facet> some, Positions at) {
        return stepped.pace()
                .workers()
                .map(
                        some,
                        facet -> new FacetSum(
                                facet,
                                at,
                                layout.period(),
                                field,
                                stepped.pace().precision()));
    }

    @Override
    public List<double[]> next(int count) {
        List<double[]> fields = Lists.of(count, time -> new double[3 * pointCount]);
        // A volume has too many facets to hold the sums of several times.
        int times = Math.max(1, Math.min(TIMES, 4 * TIMES / facets.size()));
        for (int from = 0; from < count; from += times) {
            fill(fields.subList(from, Math.min(count, from + times)), facets, true);
        }
        return fields;
    }

    /** Waves are not stretched to a periodic length, since they do not run along it. */
    @Override
    public double[] first(Positions at, double length) {
        double[] velocity = new double[3 * at.count()];
        List<Facet> planes = layout.planesOf(at);
        for (int from = 0; from < planes.size(); from += TIMES) {
            fill(List.of(velocity), sumsOn(planes.subList(from, Math.min(planes.size(), from + TIMES)), at), false);
        }
        return velocity;
    }

    private void fill(List<double[]> fields, List<FacetSum> on, boolean movesOn) {
        Workers workers = stepped.pace().workers();
        Sections sections = new Sections(fields.size(), new double[1], movesOn, 0, 0);
        List<double[][]> lattices = workers.map(
                fields.size() * on.size(), n -> on.get(n % on.size()).lattice());
        for (int from = 0; from < stepped.modes().size(); from += MODES) {
            List<ModeProcess> some =
                    stepped.modes().subList(from, Math.min(stepped.modes().size(), from + MODES));
            workers.forEach(some.size(), m -> stepped.sum().separate(some.get(m), sections, kx[m], waves[m]));
            workers.forEach(lattices.size(), n -> add(some, n / on.size(), on.get(n % on.size()), lattices.get(n)));
        }
        workers.forEach(
                lattices.size(), n -> on.get(n % on.size()).evaluate(lattices.get(n), fields.get(n / on.size())));
    }

    private void add(List<ModeProcess> modes, int time, FacetSum facet, double[][] lattice) {
        for (int m = 0; m < modes.size(); m++) {
            Wavenumber k = modes.get(m).k();
            for (int copy = 0, at = 2 * time; copy < k.multiplicity() / 2; copy++, at++) {
                facet.add(lattice, kx[m][at], (1 - 2 * copy) * k.kx(), k.kz(), waves[m][2 * at], waves[m][2 * at + 1]);
            }
        }
    }
}
