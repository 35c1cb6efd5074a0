package org.colorflow.synthesis.measured;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Placement;

/** Spanwise spectra and time correlations along the row of points nearest to y⁺ = 15. */
public final class NearWallRow implements Measure {
    private static final double Y_PLUS = 15;
    private static final int LAGS = 80;
    private static final int MAX_POINTS = 512;

    private final int[] points;
    private final double y;
    private final double[] wavenumbers;

    /** For each wavenumber, a row of cosines and one of sines. */
    private final PackedMatrix transform;
    /** Indexed [component][time modulo LAGS][point]. */
    private final double[][][] history;

    private final double[][] products = new double[3][LAGS];
    private final double[][] spectra;

    NearWallRow(Placement inlet, Geometry geometry, int[] plane) {
        double[] heights = inlet.positions().y();
        double[] z = inlet.positions().z();
        double[] inPlane = inlet.positions().select(plane).y();
        y = inPlane[Vectors.indexOfNearest(inPlane, Y_PLUS / inlet.reTau() + geometry.wall())];
        IntStream row = Arrays.stream(plane).filter(p -> Math.abs(heights[p] - y) < 1e-7);
        points = row.limit(MAX_POINTS).toArray();
        double[] sorted = Arrays.stream(points).mapToDouble(p -> z[p]).sorted().toArray();
        double spacing = inlet.span() / points.length;
        boolean periodic = IntStream.range(1, sorted.length)
                .allMatch(j -> Math.abs(sorted[j] - sorted[j - 1] - spacing) < 1e-2 * spacing);
        wavenumbers = Vectors.of(periodic ? (points.length - 1) / 2 : 0, n -> 2 * Math.PI * (n + 1) / inlet.span());
        transform = PackedMatrix.of(
                2 * wavenumbers.length,
                points.length,
                (i, p) -> StrictMath.cos(wavenumbers[i / 2] * z[points[p]] - i % 2 * Math.PI / 2) / points.length);
        history = new double[3][LAGS][points.length];
        spectra = new double[3][wavenumbers.length];
    }

    @Override
    public void add(double[] velocity, long earlierPlanes) {
        double[] rows = new double[PackedMatrix.paddedCount(3) * points.length];
        for (int c = 0; c < 3; c++) {
            double[] now = history[c][(int) (earlierPlanes % LAGS)];
            for (int p = 0; p < points.length; p++) {
                now[p] = velocity[3 * points[p] + c];
            }
            for (int lag = 0; lag < LAGS && lag <= earlierPlanes; lag++) {
                products[c][lag] += Vectors.dot(now, history[c][(int) ((earlierPlanes - lag) % LAGS)]);
            }
            System.arraycopy(now, 0, rows, c * points.length, points.length);
        }
        if (wavenumbers.length > 0) {
            addSpectra(rows);
        }
    }

    private void addSpectra(double[] rows) {
        int stride = PackedMatrix.paddedRows(2 * wavenumbers.length);
        double[] parts = new double[PackedMatrix.paddedCount(3) * stride];
        transform.addProducts(rows, points.length, 3, parts, stride);
        for (int c = 0; c < 3; c++) {
            for (int n = 0, at = c * stride; n < wavenumbers.length; n++, at += 2) {
                spectra[c][n] += 2 * (parts[at] * parts[at] + parts[at + 1] * parts[at + 1]);
            }
        }
    }

    public double y() {
        return y;
    }

    /** The positive wavenumbers that the row resolves; none unless it is evenly spaced over the span. */
    public double[] wavenumbers() {
        return wavenumbers;
    }

    /** The variance at ±kz. */
    public double[] spectrum(int component, long planes) {
        return Vectors.scaled(spectra[component], 1.0 / planes);
    }

    /** The correlation coefficient at lags of whole planes. */
    public double[] correlation(int component, long planes) {
        double[] own = products[component];
        return Vectors.of((int) Math.min(LAGS, planes), lag -> own[lag] / (planes - lag) / (own[0] / planes));
    }

    @Override
    public List<double[]> arrays() {
        return Lists.flatMap(Lists.concat(List.of(history), List.of(products, spectra)), Arrays::asList);
    }
}
