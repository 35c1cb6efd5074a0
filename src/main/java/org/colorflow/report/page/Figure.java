package org.colorflow.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import org.colorflow.Lists;
import org.colorflow.ensemble.Estimate;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** A chart of curves, perhaps over a colour map, as data for the page's script. */
public final class Figure {
    private static final int DIGITS = 5;
    private static final int MAP_PIXELS = 160;

    private final String title;
    private final ObjectNode spec = JsonNodeFactory.instance.objectNode();
    private final ObjectNode x;
    private final ObjectNode y;
    private final ArrayNode series = spec.putArray("series");
    private boolean wide;

    public enum Style {
        SOLID,
        DASHED,
        FAINT,
        POINTS
    }

    public Figure(String title, String xName, String yName) {
        this.title = title;
        x = spec.putObject("x").put("name", xName);
        y = spec.putObject("y").put("name", yName);
    }

    String title() {
        return title;
    }

    JsonNode spec() {
        return spec;
    }

    boolean isWide() {
        return wide;
    }

    public Figure wide() {
        wide = true;
        return this;
    }

    /** Both axes get the same length on the page. */
    public Figure square() {
        spec.put("square", true);
        return this;
    }

    public Figure logX() {
        x.put("log", true);
        return this;
    }

    public Figure logY() {
        y.put("log", true);
        return this;
    }

    public Figure rangeX(double from, double to) {
        x.put("min", from).put("max", to);
        return this;
    }

    public Figure rangeY(double from, double to) {
        y.put("min", from).put("max", to);
        return this;
    }

    public Figure curve(String name, Style style, int colour, double[] xs, double[] ys) {
        return add(name, style, colour, xs, ys, new double[0]);
    }

    public Figure line(String name, int colour, double[] xs, double[] ys) {
        return curve(name, Style.SOLID, colour, xs, ys);
    }

    public Figure dashed(String name, int colour, double[] xs, double[] ys) {
        return curve(name, Style.DASHED, colour, xs, ys);
    }

    public Figure points(String name, int colour, double[] xs, double[] ys) {
        return curve(name, Style.POINTS, colour, xs, ys);
    }

    /** Points with their 95% intervals. */
    public Figure estimate(String name, int colour, double[] xs, Estimate estimate) {
        double[] bars = Vectors.scaled(estimate.standardError(), estimate.criticalValue(0.05));
        return add(name, Style.POINTS, colour, xs, estimate.mean(), bars);
    }

    private Figure add(String name, Style style, int colour, double[] xs, double[] ys, double[] errors) {
        ObjectNode node = series.addObject().put("name", name);
        ArrayNode data = node.put("style", style.name()).put("colour", colour).putArray("data");
        for (int i = 0; i < xs.length; i++) {
            if (shows(x, xs[i]) && shows(y, ys[i])) {
                ArrayNode point = data.addArray().add(rounded(xs[i])).add(rounded(ys[i]));
                if (errors.length > 0 && Double.isFinite(errors[i])) {
                    point.add(rounded(errors[i]));
                }
            }
        }
        return this;
    }

    private static boolean shows(ObjectNode axis, double value) {
        return Double.isFinite(value) && (value > 0 || !axis.has("log"));
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(value, new MathContext(DIGITS));
    }

    /** Colours values given at ascending xs and ys, on a scale from zero, or about zero if some are negative. */
    public Figure map(double[] xs, double[] ys, Matrix.Entry value) {
        return animation(xs, ys, List.of(value));
    }

    /** Several maps on one scale, shown in turn. Call {@link #logX} or {@link #logY} first. */
    public Figure animation(double[] xs, double[] ys, List<Matrix.Entry> frames) {
        int pixels = xs.length * ys.length;
        double[] all = Vectors.joined(Lists.map(
                frames, frame -> Vectors.of(pixels, k -> frame.at(k / ys.length, k % ys.length))));
        double high = Math.max(Vectors.peak(all), Double.MIN_NORMAL);
        return map(xs, ys, frames, Arrays.stream(all).min().orElse(0) < -0.05 * high ? -high : 0, high);
    }

    /** Maps on a given scale, for figures that are to be compared. */
    public Figure map(double[] xs, double[] ys, List<Matrix.Entry> frames, double low, double high) {
        int pixels = frames.size() > 1 ? MAP_PIXELS * 3 / 5 : MAP_PIXELS;
        double[] columns = pixelIndices(x, xs, pixels);
        double[] rows = pixelIndices(y, ys, pixels);
        ObjectNode map = spec.putObject("map").put("columns", pixels).put("rows", pixels);
        ArrayNode encoded = map.put("low", low).put("high", high).putArray("frames");
        for (Matrix.Entry frame : frames) {
            byte[] levels = new byte[pixels * pixels];
            for (int k = 0; k < levels.length; k++) {
                double value = bilinear(frame, columns[k % pixels], rows[pixels - 1 - k / pixels]);
                levels[k] = (byte) Math.round(255 * Math.max(0, Math.min(1, (value - low) / (high - low))));
            }
            encoded.add(Base64.getEncoder().encodeToString(levels));
        }
        return this;
    }

    /** Each pixel's place among the values, as a fractional index. Fixes the axis to them unless it has a range. */
    private static double[] pixelIndices(ObjectNode axis, double[] values, int pixels) {
        DoubleStream shown = Arrays.stream(values).filter(value -> shows(axis, value));
        double first = shown.findFirst().orElse(1);
        double from = axis.path("min").asDouble(first);
        double to = axis.path("max").asDouble(values[values.length - 1]);
        axis.put("min", from).put("max", to);
        double[] indices = Vectors.of(values.length, i -> i);
        return Vectors.of(pixels, p -> {
            double share = (p + 0.5) / pixels;
            return Vectors.interpolate(
                    values, indices, axis.has("log") ? from * Math.pow(to / from, share) : from + share * (to - from));
        });
    }

    public static double bilinear(Matrix.Entry value, double column, double row) {
        int left = (int) column;
        int right = (int) Math.ceil(column);
        int below = (int) row;
        int above = (int) Math.ceil(row);
        double across = column - left;
        return (1 - (row - below)) * ((1 - across) * value.at(left, below) + across * value.at(right, below))
                + (row - below) * ((1 - across) * value.at(left, above) + across * value.at(right, above));
    }
}
