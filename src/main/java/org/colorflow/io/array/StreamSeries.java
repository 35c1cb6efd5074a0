package org.colorflow.io.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.colorflow.Text;
import org.colorflow.inlet.Points;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.Timeline;
import org.colorflow.synthesis.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Fields as little-endian float32 u, v, w for each point, with nothing between them. Only the points go to a file.
 *
 * @param folder gets points.npy
 * @param header if there is one, it comes first, with the points
 */
public record StreamSeries(
        Path folder,
        Points points,
        OutputStream out,
        @Nullable Header header) implements SeriesWriter {
    /** {@code first} is the number of the stream's first field in its series. */
    public record Header(long first, Timeline times) {
        /** So many fields come before the one that was asked for. */
        public static final int LEAD = 3;

        private static final int VERSION = 1;

        private byte[] bytes(Points points) {
            ByteBuffer bytes = ByteBuffer.allocate(40 + 24 * points.count()).order(ByteOrder.LITTLE_ENDIAN);
            bytes.put("COLORFLW".getBytes(UTF_8)).putInt(VERSION).putInt(points.count());
            bytes.putLong(first).putDouble(times.start()).putDouble(times.interval());
            bytes.asDoubleBuffer().put(points.xyz());
            return bytes.array();
        }
    }

    @Override
    public String destination() {
        return "standard output";
    }

    @Override
    public double bytesPerField() {
        return 0;
    }

    @Override
    public String describe(long fields) {
        return "none but points.npy; " + Text.bytes(12.0 * points.count()) + " to standard output for each field";
    }

    @Override
    public void begin(long kept) throws IOException {
        NpySeries.writePoints(folder, points);
        if (header != null) {
            out.write(header.bytes(points));
        }
    }

    @Override
    public boolean needsOrder() {
        return true;
    }

    @Override
    public void write(long index, Plane plane) throws IOException {
        out.write(Npy.littleEndianFloats(plane.velocity()));
        out.flush();
        if (out instanceof PrintStream silent && silent.checkError()) {
            throw new IOException("the reader has gone");
        }
    }
}
