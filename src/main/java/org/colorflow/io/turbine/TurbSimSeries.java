package org.colorflow.io.turbine;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.io.GrowingFile;
import org.colorflow.io.SeriesWriter;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Plane;

/**
 * TurbSim's binary wind.bts, which grows in place. It holds each component as a whole number of 16 bits.
 *
 * @param speed the mean at the hub
 * @param ranges the least and the greatest value of u, of v and of w in turn, beyond which they are clipped
 */
public record TurbSimSeries(
        Path folder, NodeGrid grid, double interval, double speed, double[] ranges, boolean periodic)
        implements SeriesWriter {
    public static final List<String> FILES = List.of("wind.bts");

    private static final byte[] TITLE =
            "Written by Colorflow. It does not have the coherence of IEC 61400-1.".getBytes(US_ASCII);
    private static final int HEADER_BYTES = 70 + TITLE.length;

    /** Where the header has its scales. */
    private static final int SCALES = 42;

    @Override
    public List<String> ownFiles() {
        return FILES;
    }

    private Path file() {
        return folder.resolve(FILES.get(0));
    }

    @Override
    public String destination() {
        return file().toString();
    }

    @Override
    public double bytesPerField() {
        return 6.0 * grid.points().length;
    }

    @Override
    public String describe(long fields) {
        return "1, of " + Text.bytes(fields * bytesPerField());
    }

    private long offset(long fields) {
        return HEADER_BYTES + 6L * grid.points().length * fields;
    }

    private float slope(int c) {
        return (float) (65535 / (ranges[2 * c + 1] - ranges[2 * c]));
    }

    private float intercept(int c) {
        return (float) (Short.MIN_VALUE - slope(c) * ranges[2 * c]);
    }

    private ByteBuffer header(long count) {
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putShort((short) (periodic ? 8 : 7))
                .putInt(grid.z().length)
                .putInt(grid.y().length)
                .putInt(0)
                .putInt((int) count);
        DoubleStream.of(NodeGrid.step(grid.z()), NodeGrid.step(grid.y()), interval, speed, grid.hub(), grid.z()[0])
                .forEach(value -> bytes.putFloat((float) value));
        IntStream.range(0, 3).forEach(c -> bytes.putFloat(slope(c)).putFloat(intercept(c)));
        return bytes.putInt(TITLE.length).put(TITLE);
    }

    @Override
    public void begin(long kept) throws IOException {
        if (kept > 0) {
            takeRangesOfFile(kept);
        }
        commit(kept);
    }

    /** What is there was scaled by its own header, which another release may have chosen otherwise. */
    private void takeRangesOfFile(long kept) throws IOException {
        GrowingFile.requireLength(file(), offset(kept));
        try (InputStream in = Files.newInputStream(file())) {
            ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .position(SCALES);
            for (int c = 0; c < 3; c++) {
                double slope = header.getFloat();
                ranges[2 * c] = (Short.MIN_VALUE - (double) header.getFloat()) / slope;
                ranges[2 * c + 1] = ranges[2 * c] + 65535 / slope;
            }
        }
    }

    @Override
    public void write(long index, Plane plane) throws IOException {
        double[] velocity = plane.velocity();
        double[] slopes = Vectors.of(3, this::slope);
        double[] intercepts = Vectors.of(3, this::intercept);
        ByteBuffer bytes = ByteBuffer.allocate(6 * grid.points().length).order(ByteOrder.LITTLE_ENDIAN);
        for (int p : grid.points()) {
            for (int c = 0; c < 3; c++) {
                bytes.putShort((short) Math.max(
                        Short.MIN_VALUE,
                        Math.min(Short.MAX_VALUE, Math.round(slopes[c] * velocity[3 * p + c] + intercepts[c]))));
            }
        }
        GrowingFile.write(file(), offset(index), bytes.array());
    }

    @Override
    public void commit(long count) throws IOException {
        GrowingFile.commit(file(), header(count).array(), offset(count));
    }
}
