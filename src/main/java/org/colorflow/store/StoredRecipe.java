package org.colorflow.store;

import static java.util.Objects.requireNonNullElse;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.Timing;

/**
 * A recipe as a series keeps it.
 *
 * @param settings what the series was asked to be
 * @param begunIn the version of the checkpoint of the release that began it
 * @param inflow its mode set, with what the report says of how that was made
 */
public record StoredRecipe(Fingerprint settings, int begunIn, PreparedInflow inflow, SeriesRecipe recipe) {
    private static final SealedFormat FORMAT = new SealedFormat("Colorflow recipe", 1);

    /** Returns the file's seal. */
    public String write(Path file) {
        return FORMAT.write(file, this::writeTo);
    }

    /** That which its file would have. */
    public String seal() {
        return FORMAT.sealOf(this::writeTo);
    }

    private void writeTo(DataOutput out) throws IOException {
        settings.write(out);
        out.writeInt(begunIn);
        ModeSetFile.write(out, inflow);
        out.writeUTF(recipe.joining().name());
        recipe.joining().write(out);
        write(out, recipe.placement());
        Timing timing = recipe.timing();
        out.writeDouble(timing.interval());
        for (long whole : new long[] {timing.seed(), timing.loop(), timing.epoch()}) {
            out.writeLong(whole);
        }
        out.writeDouble(timing.blend());
    }

    public static SealedFormat.Opened open(Path file) {
        return FORMAT.open(file);
    }

    public static StoredRecipe read(SealedFormat.Opened opened, Joining.Reader joinings) {
        return opened.read((in, version) -> {
            Fingerprint settings = Fingerprint.read(in);
            int begunIn = in.readInt();
            PreparedInflow inflow = ModeSetFile.read(in);
            Joining joining = joinings.read(in.readUTF(), in);
            Placement placement = placement(in);
            Timing timing = new Timing(in.readDouble(), in.readLong(), in.readLong(), in.readLong(), in.readDouble());
            return new StoredRecipe(
                    settings, begunIn, inflow, new SeriesRecipe(inflow.modes(), joining, placement, timing));
        });
    }

    private static void write(DataOutput out, Placement at) throws IOException {
        Frame frame = at.frame();
        GridShape grid = at.points().grid();
        Records.write(out, frame.size(), frame.frictionVelocity(), at.span(), at.reTau());
        Records.write(out, frame.origin());
        Records.arrays(out, frame.axes());
        Records.write(out, grid == null ? new double[0] : new double[] {grid.nx(), grid.ny(), grid.nz()});
        Records.write(out, requireNonNullElse(at.points().areas(), new double[0]));
        Records.write(out, at.points().xyz());
        Positions own = at.positions();
        Records.arrays(out, List.of(own.x(), own.y(), own.z(), at.mean(), at.directions(), at.fluxShape()));
        out.writeBoolean(at.withMean());
        out.writeBoolean(at.constantFlux());
    }

    private static Placement placement(DataInput in) throws IOException {
        double[] scales = Records.numbers(in);
        Frame frame = new Frame(Records.numbers(in), Records.arrays(in), scales[0], scales[1]);
        double[] counts = Records.numbers(in);
        GridShape grid = counts.length == 0 ? null : new GridShape((int) counts[0], (int) counts[1], (int) counts[2]);
        double[] areas = Records.numbers(in);
        Points points = new Points(Records.numbers(in), areas.length == 0 ? null : areas, grid);
        List<double[]> a = Records.arrays(in);
        Positions own = new Positions(a.get(0), a.get(1), a.get(2));
        boolean withMean = in.readBoolean();
        boolean constantFlux = in.readBoolean();
        return new Placement(
                frame, points, own, scales[2], scales[3], a.get(3), a.get(4), a.get(5), withMean, constantFlux);
    }
}
