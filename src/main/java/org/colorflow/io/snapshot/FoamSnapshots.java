package org.colorflow.io.snapshot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.inlet.Levels;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamCells;
import org.colorflow.io.foam.FoamField;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;
import org.colorflow.snapshots.Snapshot;
import org.colorflow.snapshots.Volume;

/** The time folders of an OpenFOAM case whose cells form a rectilinear grid, decomposed or not. */
public final class FoamSnapshots implements SnapshotSource {
    private final FoamCase foam;
    private final List<Path> roots;
    private final List<Path> places;
    private final String order;
    private final List<double[]> axes = new ArrayList<>();

    /** Each cell's place in an array indexed [x, y, z]. */
    private final int[] index;

    /** {@code times} are folders of the case or of its first part; {@code order} says which of the flow's axes the mesh's x, y and z are. */
    public FoamSnapshots(FoamCase foam, List<Path> times, String order) {
        this.foam = foam;
        this.places = times;
        this.order = order;
        roots = foam.folder().equals(times.get(0).getParent()) ? List.of(foam.folder()) : foam.roots();
        double[] centres = Vectors.joined(
                Lists.map(roots, root -> FoamCells.read(foam, root).centres()));
        index = new int[centres.length / 3];
        for (char letter : "xyz".toCharArray()) {
            double[] coordinate = Vectors.of(index.length, cell -> centres[3 * cell + order.indexOf(letter)]);
            // A mesh is written with six digits.
            Levels levels = Levels.of(coordinate, 1e-5 * Vectors.peak(coordinate));
            axes.add(levels.middles(coordinate));
            Arrays.setAll(index, cell -> index[cell] * levels.count() + levels.index()[cell]);
        }
        if (axes.stream().mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b) != index.length
                || Arrays.stream(index)
                                .collect(BitSet::new, BitSet::set, BitSet::or)
                                .cardinality()
                        != index.length) {
            throw new BadInputException(
                    foam.folder()
                            + ": its cells do not form a rectilinear grid along x, y and z; map the fields onto one with mapFields");
        }
    }

    @Override
    public List<Path> places() {
        return places;
    }

    @Override
    public Snapshot read(Path place) {
        String time = String.valueOf(place.getFileName());
        float[][] velocity = new float[3][index.length];
        int cell = 0;
        for (Path root : roots) {
            double[] part = FoamField.read(root.resolve(time).resolve("U"));
            for (int n = 0; n < part.length && cell + n / 3 < index.length; n++) {
                velocity[order.charAt(n % 3) - 'x'][index[cell + n / 3]] = (float) part[n];
            }
            cell += part.length / 3;
        }
        if (cell != index.length) {
            throw new BadInputException(place + ": its U has " + cell + " cells but the mesh has " + index.length
                    + "; leave this time out");
        }
        int[] shape = axes.stream().mapToInt(axis -> axis.length).toArray();
        List<Volume> volumes = Lists.map(Arrays.asList(velocity), values -> Volume.of(values, shape, false));
        return new Snapshot(axes, volumes, Dialect.parse(time));
    }

    @Override
    public String understood() {
        return "the cells of an OpenFOAM case, with the flow along its " + "xyz".charAt(order.indexOf('x'))
                + " and the walls across its " + "xyz".charAt(order.indexOf('y'));
    }

    @Override
    public OptionalDouble viscosity() {
        return foam.viscosity();
    }
}
