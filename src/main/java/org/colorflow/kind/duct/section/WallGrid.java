package org.colorflow.kind.duct.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.linalg.LaneFourier;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;

/**
 * One wall's field on a grid of its own, from which any point takes a few values. Along the wall those are the coefficients of
 * cubic B-splines, and away from it values for cubic interpolation.
 */
public final class WallGrid {
    /** A point takes this many values in each direction. */
    static final int SUPPORT = 4;

    /** The least number of columns in the shortest wave. Its aliases then hold under 0.1% of its energy. */
    private static final double COLUMNS_IN_WAVE = 3.2;

    private final double period;
    private final int waves;
    private final int columns;
    private final double[] heights;
    private final List<PackedMatrix> functions;
    private final LaneFourier fourier;
    private final float[] sharpening;

    /** Where a point's values start, and their weights and slopes by height and then along the wall. */
    record Weights(int first, double[] inHeight, double[] byHeight, double[] along, double[] byAlong) {}

    /** One thread's room. */
    final class Room {
        private final float[][] re = new float[columns][stride() / 2];
        private final float[][] im = new float[columns][stride() / 2];
        private final double[] byTerm =
                new double[PackedMatrix.paddedCount(2 * waves) * PackedMatrix.paddedRows(heights.length)];
    }

    /** The field has every wave that fits its period, up to {@code waves} of them with the uniform one. */
    public WallGrid(HeightFunctions shared, int waves, DuctLayout.WallField field, double reach) {
        this.waves = waves;
        period = field.period();
        columns = 2 * Integer.highestOneBit((int) (COLUMNS_IN_WAVE * waves));
        heights = heights(field.reTau(), reach);
        double[] y = Vectors.map(heights, height -> shared.geometry().wall() + height);
        functions = Lists.of(3, component -> shared.sampled(component, y));
        fourier = new LaneFourier(columns);
        sharpening = new float[waves];
        for (int wave = 0; wave < waves; wave++) {
            double angle = Math.PI * wave / columns;
            sharpening[wave] = wave == 0 ? 1 : (float) StrictMath.pow(angle / StrictMath.sin(angle), 4);
        }
    }

    /** An even number, two viscous lengths apart at the wall and an eleventh of the depth far from it. */
    private static double[] heights(double reTau, double reach) {
        List<Double> heights = new ArrayList<>(List.of(0.0));
        for (double last = 0; last < reach || heights.size() % 2 == 1; heights.add(last)) {
            last += 1 / (11 + 4.5 / (last + 8 / reTau));
        }
        double stretch = reach / heights.get(heights.size() - 1);
        return Vectors.of(heights, height -> stretch * height);
    }

    /** Between two columns of values, which hold u, v and w at each height in turn. */
    int stride() {
        return 3 * heights.length;
    }

    int size() {
        return (columns + SUPPORT - 1) * stride();
    }

    /** From the coefficients of the height functions, by component and then by kz and by real or imaginary part. */
    void fill(double[][] sums, Room room, float[] values, int start) {
        int half = heights.length / 2;
        int rows = PackedMatrix.paddedRows(heights.length);
        for (int wave = waves; wave <= columns - waves; wave++) {
            Arrays.fill(room.re[fourier.rowOf(wave)], 0);
            Arrays.fill(room.im[fourier.rowOf(wave)], 0);
        }
        for (int c = 0; c < 3; c++) {
            int terms = sums[c].length / PackedMatrix.paddedCount(2 * waves);
            functions.get(c).multiply(sums[c], terms, 2 * waves, room.byTerm, rows);
            for (int wave = 0; wave < waves; wave++) {
                pack(room, wave, c, 2 * wave * rows, rows, half);
            }
        }
        fourier.sum(room.re, room.im);
        for (int column = 0; column < columns + SUPPORT - 1; column++) {
            System.arraycopy(room.re[column % columns], 0, values, start + column * stride(), 3 * half);
            System.arraycopy(room.im[column % columns], 0, values, start + column * stride() + 3 * half, 3 * half);
        }
    }

    /** Two real series share a complex one: the lower heights are its real part, and the upper its imaginary part. */
    private void pack(Room room, int wave, int component, int start, int rows, int half) {
        float[] re = room.re[fourier.rowOf(wave)];
        float[] im = room.im[fourier.rowOf(wave)];
        float[] backRe = room.re[fourier.rowOf(-wave & (columns - 1))];
        float[] backIm = room.im[fourier.rowOf(-wave & (columns - 1))];
        double[] terms = room.byTerm;
        double real = wave == 0 ? 2 : sharpening[wave];
        double imaginary = wave == 0 ? 0 : real;
        for (int i = 0, lane = component; i < half; i++, lane += 3) {
            double lowRe = real * terms[start + i];
            double highRe = real * terms[start + half + i];
            double lowIm = imaginary * terms[start + rows + i];
            double highIm = imaginary * terms[start + rows + half + i];
            re[lane] = (float) (lowRe - highIm);
            im[lane] = (float) (lowIm + highRe);
            backRe[lane] = (float) (lowRe + highIm);
            backIm[lane] = (float) (highRe - lowIm);
        }
    }

    Weights weightsAt(double height, double along) {
        int found = Arrays.binarySearch(heights, height);
        int row = Math.max(0, Math.min(heights.length - SUPPORT, (found >= 0 ? found : -found - 2) - 1));
        double[] inHeight = new double[SUPPORT];
        double[] byHeight = new double[SUPPORT];
        for (int i = 0; i < SUPPORT; i++) {
            inHeight[i] = 1;
            for (int j = 0; j < SUPPORT; j++) {
                if (j != i) {
                    double gap = heights[row + i] - heights[row + j];
                    byHeight[i] = (byHeight[i] * (height - heights[row + j]) + inHeight[i]) / gap;
                    inHeight[i] *= (height - heights[row + j]) / gap;
                }
            }
        }
        double place = along / period * columns;
        double t = place - Math.floor(place);
        double s = 1 - t;
        double[] across =
                new double[] {s * s * s / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - s * s * (1 - s / 2), t * t * t / 6
                };
        double[] slopes = new double[] {-s * s / 2, t * (1.5 * t - 2), s * (2 - 1.5 * s), t * t / 2};
        int start = Math.floorMod((long) Math.floor(place) - 1, columns) * stride() + 3 * row;
        return new Weights(start, inHeight, byHeight, across, Vectors.scaled(slopes, columns / period));
    }
}
