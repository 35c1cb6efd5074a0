package org.colorflow.kind.duct;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Outline;
import org.colorflow.kind.duct.flow.Chart;
import org.colorflow.kind.duct.flow.DuctConstants;
import org.colorflow.kind.duct.flow.DuctFlow;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.flow.DuctWalls;
import org.colorflow.kind.duct.flow.ScatteredValues;
import org.colorflow.kind.duct.flow.SectionModel;
import org.colorflow.kind.duct.flow.SplineGrid;
import org.colorflow.kind.duct.flow.Stretch;
import org.colorflow.kind.duct.flow.WallLaw;
import org.colorflow.linalg.Vectors;
import org.colorflow.store.Records;

/** A duct's layout in a stored file. */
public final class LayoutFile {
    private LayoutFile() {}

    /** All but its reference speed and its spacing. */
    static void write(DataOutput out, DuctLayout layout) throws IOException {
        write(out, layout.flow().model());
        ScatteredValues measured = layout.flow().measured();
        Records.arrays(out, measured == null ? List.of() : measured.arrays());
        Records.each(
                out, layout.fields(), f -> Records.write(out, f.model(), f.reTau(), f.period(), f.length(), f.speed()));
        Records.each(out, layout.charts(), c -> Records.write(out, c.wall(), c.field(), c.offset(), c.tangentAt()));
    }

    public static DuctLayout read(DataInput in, double referenceSpeed, double spacing) throws IOException {
        SectionModel model = model(in);
        List<double[]> a = Records.arrays(in);
        int[] corners = a.isEmpty() ? new int[0] : Vectors.ints(a.get(3).length, n -> (int) a.get(3)[n]);
        ScatteredValues measured = a.isEmpty() ? null : new ScatteredValues(a.get(0), a.get(1), a.get(2), corners);
        return new DuctLayout(
                new DuctFlow(model, measured, referenceSpeed),
                Lists.map(Records.arrays(in), f -> new DuctLayout.WallField((int) f[0], f[1], f[2], f[3], f[4])),
                Lists.map(Records.arrays(in), c -> new Chart((int) c[0], (int) c[1], c[2], c[3])),
                spacing);
    }

    static double[] numbersOf(SplineGrid grid) {
        return new double[] {grid.y0(), grid.z0(), grid.spacing(), grid.rows(), grid.columns()};
    }

    static SplineGrid gridOf(double[] numbers) {
        return new SplineGrid(numbers[0], numbers[1], numbers[2], (int) numbers[3], (int) numbers[4]);
    }

    private static void write(DataOutput out, SectionModel model) throws IOException {
        Records.each(out, model.walls().outline().rings(), ring -> {
            Records.write(out, ring.y());
            Records.write(out, ring.z());
            for (boolean wall : ring.wall()) {
                out.writeBoolean(wall);
            }
        });
        for (List<Stretch> stretches :
                List.of(model.walls().stretches(), model.walls().mirrors())) {
            Records.each(out, stretches, stretch -> {
                Records.write(out, stretch.y());
                Records.write(out, stretch.z());
            });
        }
        out.writeUTF(model.law().geometry().id());
        DuctConstants c = model.constants();
        double[] constants = {
            c.drive(), c.streamPlus(), c.mixing(), c.stillFriction(), c.cornerPlus(), c.cornerPower(), c.openPower()
        };
        double[] reynolds = new double[] {model.reTau(), model.law().leastReynolds()};
        List<double[]> law = List.of(reynolds, model.law().tables(), constants);
        List<double[]> shape = List.of(numbersOf(model.grid()), model.depth(), model.roundness(), model.deepening());
        List<double[]> flow = List.of(model.friction(), model.stillFriction(), model.stream());
        Records.arrays(out, Lists.flatMap(List.of(law, shape, flow), part -> part));
    }

    private static SectionModel model(DataInput in) throws IOException {
        Outline outline = new Outline(Records.list(in, () -> {
            double[] y = Records.numbers(in);
            Outline.Ring ring = new Outline.Ring(y, Records.numbers(in), new boolean[y.length]);
            for (int edge = 0; edge < y.length; edge++) {
                ring.wall()[edge] = in.readBoolean();
            }
            return ring;
        }));
        Records.Reader<Stretch> stretch = () -> new Stretch(Records.numbers(in), Records.numbers(in));
        DuctWalls walls = new DuctWalls(outline, Records.list(in, stretch), Records.list(in, stretch));
        Geometry geometry = GeometryKind.withId(in.readUTF());
        List<double[]> a = Records.arrays(in);
        double[] c = a.get(2);

        WallLaw law = new WallLaw(geometry, a.get(0)[1], a.get(1));
        DuctConstants constants = new DuctConstants(c[0], c[1], c[2], c[3], c[4], c[5], c[6]);
        SplineGrid splines = gridOf(a.get(3));
        double reTau = a.get(0)[0];
        double[] depth = a.get(4);
        double[] round = a.get(5);
        double[] deeper = a.get(6);
        return new SectionModel(
                walls, law, constants, reTau, splines, depth, round, deeper, a.get(7), a.get(8), a.get(9));
    }
}
