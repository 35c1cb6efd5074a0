package org.colorflow.io.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colorflow.inlet.Points;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.TextFiles;
import org.colorflow.io.Timeline;
import org.colorflow.synthesis.Plane;
import org.colorflow.synthesis.Precision;

/** A VTK file for each time under vtk/, and inflow.pvd, which ParaView opens as the series. */
public record VtkSeries(Path folder, Points points, Timeline times) implements SeriesWriter {
    public static final List<String> FILES = List.of("inflow.pvd", "vtk");

    @Override
    public List<String> ownFiles() {
        return FILES;
    }

    @Override
    public Precision precision() {
        return Precision.DOUBLE;
    }

    @Override
    public boolean takes(Plane.Quantity quantity) {
        return true;
    }

    @Override
    public double bytesPerField() {
        return 56.0 * points.count() + 8192;
    }

    private String nameOf(long index) {
        return String.format(Locale.ROOT, "vtk/inflow_%06d", index) + VtkFile.extension(points);
    }

    @Override
    public void begin(long kept) throws IOException {
        if (kept > 0 && !Files.exists(folder.resolve(nameOf(kept - 1)))) {
            throw SeriesWriter.missing(folder.resolve(nameOf(kept - 1)));
        }
        commit(kept);
        Path files = folder.resolve("vtk");
        for (Path file : Files.isDirectory(files) ? TextFiles.list(files) : List.<Path>of()) {
            Matcher name = Pattern.compile("inflow_(\\d{1,18})\\.vt[sp]")
                    .matcher(file.getFileName().toString());
            if (name.matches() && Long.parseLong(name.group(1)) >= kept) {
                Files.delete(file);
            }
        }
    }

    @Override
    public void write(long index, Plane plane) {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        plane.values().forEach((quantity, values) -> arrays.put(quantity.name(), values));
        StagedFiles.writeQuickly(folder.resolve(nameOf(index)), VtkFile.content(points, arrays));
    }

    @Override
    public void commit(long count) {
        StagedFiles.write(folder.resolve("inflow.pvd"), out -> {
            out.write((VtkFile.header("Collection") + "<Collection>\n").getBytes(UTF_8));
            for (long index = 0; index < count; index++) {
                out.write(("<DataSet timestep=\"" + times.label(index) + "\" file=\"" + nameOf(index) + "\"/>\n")
                        .getBytes(UTF_8));
            }
            out.write("</Collection>\n</VTKFile>\n".getBytes(UTF_8));
        });
    }
}
