package org.colorflow.io.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.colorflow.BadInputException;
import org.colorflow.inlet.Points;
import org.colorflow.io.TextFiles;
import org.colorflow.io.array.ArrayFile;
import org.colorflow.io.array.Npy;
import org.colorflow.io.array.NumericArray;
import org.colorflow.linalg.Vectors;

/** A user's points: a .npy array of x, y, z rows, a table with y and z and perhaps x and area, or an OpenFOAM list. */
public final class PointsFile {
    private PointsFile() {}

    public static Points read(Path file) {
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".npy")) {
            NumericArray array = new ArrayFile(file, Map.of("points", Npy.read(file))).get("points");
            int[] shape = array.shape();
            if (shape.length != 2 || shape[1] != 3 || shape[0] < 1 || shape[0] > Points.MAX_COUNT) {
                throw new BadInputException(file + ": its shape is " + Arrays.toString(array.shape()) + "; give 1 to "
                        + Points.MAX_COUNT + " rows of x, y, z");
            }
            return new Points(array.real(), null, null);
        }
        String text = TextFiles.read(file, Table.MAX_BYTES);
        // Without its count and brackets, an OpenFOAM list of vectors is a plain table.
        boolean foamList = Pattern.compile("(?m)^\\($").matcher(text).find();
        Table table = Table.parse(file, foamList ? text.replaceAll("(?m)^\\d++$|[()]", "") : text, "x", "y", "z");
        List<double[]> columns = List.of(
                table.has("x") ? table.column("x") : new double[table.size()], table.column("y"), table.column("z"));
        double[] areas = table.has("area") ? table.column("area") : null;
        for (int row = 0; areas != null && row < areas.length; row++) {
            if (areas[row] < 0) {
                throw table.problem(row, "area", "an area cannot be negative; correct it");
            }
        }
        return new Points(Vectors.of(3 * table.size(), k -> columns.get(k % 3)[k / 3]), areas, null);
    }
}
