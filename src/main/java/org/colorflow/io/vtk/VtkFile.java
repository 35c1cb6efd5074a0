package org.colorflow.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Points;
import org.colorflow.io.Content;
import org.colorflow.io.array.Npy;
import org.colorflow.linalg.Vectors;

/** VTK's XML files with raw appended data: a structured grid for a grid, and vertices for other points. */
public final class VtkFile {
    private VtkFile() {}

    public static String extension(Points points) {
        return points.grid() == null ? ".vtp" : ".vts";
    }

    /** Each named array has one or three numbers for every point. */
    public static Content content(Points points, Map<String, double[]> arrays) {
        return out -> {
            GridShape shape = points.grid();
            int count = points.count();
            List<byte[]> blocks = new ArrayList<>();
            // VTK's cells have a positive volume only if x varies fastest, then y, then z.
            boolean volume = shape != null && shape.nx() > 1;
            Function<double[], byte[]> bytes =
                    values -> Npy.littleEndian(shape == null || !volume ? values : streamwiseFirst(values, shape));
            StringBuilder piece = new StringBuilder("<PointData>\n");
            arrays.forEach((name, values) ->
                    piece.append(array(blocks, "Float64", name, values.length / count, bytes.apply(values))));
            piece.append("</PointData>\n<Points>\n");
            piece.append(array(blocks, "Float64", "Points", 3, bytes.apply(points.xyz())) + "</Points>\n");
            String type = shape == null ? "PolyData" : "StructuredGrid";
            String opening;
            if (shape == null) {
                piece.append("<Verts>\n" + array(blocks, "Int32", "connectivity", 1, counting(0, count)));
                piece.append(array(blocks, "Int32", "offsets", 1, counting(1, count)) + "</Verts>\n");
                opening = "<PolyData>\n<Piece NumberOfPoints=\"" + count + "\" NumberOfVerts=\"" + count + "\">\n";
            } else {
                String extent = "\"0 " + ((volume ? shape.nx() : shape.nz()) - 1) + " 0 " + (shape.ny() - 1) + " 0 "
                        + (volume ? shape.nz() - 1 : 0) + "\"";
                opening = "<StructuredGrid WholeExtent=" + extent + ">\n<Piece Extent=" + extent + ">\n";
            }
            out.write((header(type) + opening + piece + "</Piece>\n</" + type + ">\n<AppendedData encoding=\"raw\">\n_")
                    .getBytes(UTF_8));
            for (byte[] block : blocks) {
                ByteBuffer length = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
                out.write(length.putLong(block.length).array());
                out.write(block);
            }
            out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(UTF_8));
        };
    }

    private static double[] streamwiseFirst(double[] values, GridShape shape) {
        int width = values.length / (int) shape.count();
        return Vectors.of(values.length, n -> {
            int point = n / width;
            int row = point % shape.nx() * shape.ny() + point / shape.nx() % shape.ny();
            return values[(row * shape.nz() + point / shape.nx() / shape.ny()) * width + n % width];
        });
    }

    static String header(String type) {
        return "<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type
                + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n";
    }

    private static String array(List<byte[]> blocks, String type, String name, int components, byte[] bytes) {
        long offset = blocks.stream().mapToLong(block -> 8L + block.length).sum();
        blocks.add(bytes);
        return "<DataArray type=\"" + type + "\" Name=\"" + name + "\" NumberOfComponents=\"" + components
                + "\" format=\"appended\" offset=\"" + offset + "\"/>\n";
    }

    private static byte[] counting(int first, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(Vectors.range(first, first + count));
        return bytes.array();
    }
}
