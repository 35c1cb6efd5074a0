package org.colorflow.kind.wind;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.colorflow.BadInputException;
import org.colorflow.FittedConstants;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Levels;
import org.colorflow.io.array.ProbeRecord;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.InletKind;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.synthesis.InflowObserver;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.Precision;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Works out a wind's gains from probes in an empty domain. docs/wind.md gives the equations. Each variance is brought to the whole of its target,
 * by the waves that reach the probes.
 *
 * @param prior says which waves the inlet is given
 */
record WindCorrection(WindInputs inputs, InflowPlan plan, WindPrior prior, ProbeRecord record) {
    private static final Response RESPONSE = FittedConstants.bind(
            Response.class, FittedConstants.beside(WindCorrection.class, "response.properties")::get);

    /** Probes whose heights are within this ratio are taken together. */
    private static final double SAME_HEIGHT = 1.3;

    /** The record counts once the wind has gone this many times the way to the probes. */
    private static final double PASSES = 1.5;

    private static final int FEWEST_TIMES = 128;

    /** The least and the most depths of wind that make a record too short, and one that is noisy. */
    private static final double TOO_SHORT = 8;

    private static final double NOISY = 40;

    /** A band's own excess or lack is half believed if the record has this many of its cycles. */
    private static final double CYCLES = 30;

    private static final double LEAST_FACTOR = 0.3;
    private static final double GREATEST_FACTOR = 4;

    /** Octaves beyond the record's last, which hold the rest of the target. */
    private static final int TAIL = 30;

    /**
     * How a solver answers a stronger inlet; tools/tunnel/wind.py fits it.
     *
     * @param steepness if a share T of the horizontal variance arrives, T to this power of any more does
     * @param toVertical the vertical variance's relative gain, for each relative gain in the horizontal one that does not arrive
     * @param verticalYield how much of any more vertical variance arrives, beside the horizontal
     */
    public record Response(double steepness, double toVertical, double verticalYield) {}

    /**
     * One height's variances, each indexed [component][band] and summed over its probes. The last band has all shorter waves too.
     *
     * @param chance by how much each component's variance at the inlet exceeded its expected value, during the record
     */
    private record Row(
            double z, double speedRatio, double[][] wanted, double[][] sent, double[][] measured, double[] chance) {
        double intensityRatio(int c) {
            return Math.sqrt(Vectors.sum(measured[c]) / Vectors.sum(wanted[c])) / speedRatio;
        }
    }

    private Inlet inlet() {
        return plan.inlet();
    }

    InletKind.Correction solve() {
        Frame frame = inlet().frame();
        double[] z = Vectors.scaled(
                inlet().target().positionsOfCells(frame, record.xyz()).y(), frame.size());
        Vectors.firstIndex(z.length, p -> !(speed(z[p]) > 0 && z[p] < 0.9 * frame.size()))
                .ifPresent(p -> {
                    throw problem(
                            "probe " + p + " is at a height of " + Text.number(z[p])
                                    + ", outside the wind; keep the probes above the ground and below nine tenths of the height");
                });
        double from = plan.settings().start()
                + PASSES * frame.size() * Vectors.peak(frame.coordinate(record.xyz(), 0)) / speed(Vectors.min(z));
        NavigableMap<Double, double[]> late = record.velocity().tailMap(from, true);
        double duration = late.isEmpty() ? 0 : late.lastKey() - late.firstKey();
        double length = duration * speed(Vectors.mean(z));
        String span = "after t = " + Text.number(from, 3) + ", when the wind has reached the probes, it has "
                + late.size() + " times, in which the wind goes " + Text.number(length / frame.size(), 2) + " depths";
        if (late.size() < FEWEST_TIMES || length < TOO_SHORT * frame.size()) {
            throw problem(span + "; record " + FEWEST_TIMES + " times or more, over " + Text.number(NOISY) + " depths");
        }
        if (length < NOISY * frame.size()) {
            plan.in()
                    .monitor()
                    .warning(record.file() + ": " + span + ", so the correction is noisy; " + Text.number(NOISY)
                            + " depths are better");
        }
        double[] edges = Vectors.of(
                Integer.SIZE - Integer.numberOfLeadingZeros(late.size()), n -> Math.scalb(Math.PI / length, n));
        Levels heights = Levels.of(Vectors.map(z, Math::log), Math.log(SAME_HEIGHT));
        double[] chance = chance(z, late.firstKey(), duration);
        List<Row> rows = Lists.map(List.of(heights.members()), probes -> row(probes, z, edges, from, duration, chance));
        return new InletKind.Correction(gains(rows, edges).table(), describe(rows));
    }

    private BadInputException problem(String cause) {
        return new BadInputException(record.file() + ": " + cause);
    }

    private double speed(double z) {
        return inputs.wanted().speed().applyAsDouble(z)
                * Vectors.norm(inlet().course().at(z / inlet().frame().size()));
    }

    private Row row(int[] probes, double[] z, double[] edges, double from, double duration, double[] chance) {
        int bands = edges.length - 1;
        double[][] wanted = new double[3][bands];
        double[][] sent = new double[3][bands];
        double[][] measured = new double[3][bands];
        double ratios = 0;
        for (int p : probes) {
            List<double[]> series = Lists.map(inlet().frame().axes(), axis -> record.along(axis, p, from));
            double along = Vectors.mean(series.get(0));
            if (!(along > 0.5 * speed(z[p]) && along < 1.5 * speed(z[p]))) {
                throw problem(
                        "probe " + p + " has a mean of " + Text.number(along) + " along the wind, where the target is "
                                + Text.number(speed(z[p])) + "; use a run of this scenario in an empty domain");
            }
            ratios += Math.hypot(along, Vectors.mean(series.get(2))) / speed(z[p]);
            for (int c = 0; c < 3; c++) {
                addSpectrum(series.get(c), 2 * Math.PI / (along * duration * edges[0]), measured[c]);
                Wind.Component own = inputs.wanted().components().get(c);
                for (int b = 0; b < bands + TAIL; b++) {
                    double low = Math.scalb(edges[0], b);
                    double variance = own.between(z[p], low, 2 * low);
                    double k = Math.sqrt(2) * low;
                    wanted[c][Math.min(b, bands - 1)] += variance;
                    sent[c][Math.min(b, bands - 1)] += variance
                            * prior.carried(k * prior.depth(), z[p] / prior.depth())
                            * inputs.gains().ofSpectrum(c, z[p], k);
                }
            }
        }
        double[] excess = Vectors.of(
                3,
                c -> Arrays.stream(probes).mapToDouble(p -> chance[3 * p + c]).sum());
        return new Row(Vectors.mean(Vectors.select(z, probes)), ratios / probes.length, wanted, sent, measured, excess);
    }

    /** For each probe and component, at the inlet's point upwind of it. The series is drawn again, so that its chance is not taken for the solver's doing. */
    private double[] chance(double[] z, double from, double duration) {
        Frame frame = inlet().frame();
        double[] y = inlet().positions().y();
        double[] across = frame.coordinate(inlet().points().xyz(), 2);
        double[] ofProbes = frame.coordinate(record.xyz(), 2);
        int[] upwind = Vectors.ints(
                z.length,
                p -> Vectors.indexOfNearest(
                        Vectors.of(y.length, n -> Math.hypot(y[n] - z[p] / frame.size(), across[n] - ofProbes[p])), 0));
        double way = Vectors.mean(frame.coordinate(record.xyz(), 0))
                - Vectors.mean(Vectors.select(frame.coordinate(inlet().points().xyz(), 0), upwind));
        double left = from - way * frame.size() / speed(Vectors.mean(z));
        InflowPlan.Modes modes = plan.modes();
        InflowSeries series = new InflowSeries(
                plan.recipe(modes.inflow().modes()), Precision.SINGLE, plan.in().workers());
        series.skip(plan.fieldsOver(Math.max(0, left - plan.settings().start())) - 1, done -> {});
        long planes = plan.fieldsOver(duration);
        double[] squares = new double[3 * z.length];
        InflowObserver adding = (velocity, flux) ->
                Arrays.setAll(squares, n -> squares[n] + Math.pow(velocity[3 * upwind[n / 3] + n % 3], 2));
        int batch = Placement.batchOf(inlet().points());
        for (long done = 0; done < planes; done += batch) {
            plan.in().monitor().checkStop();
            plan.in().monitor().progress("Drawing the inflow again", done, planes);
            series.next((int) Math.min(batch, planes - done), adding);
        }
        StressProfiles expected = modes.data().orElseThrow().modelled().at(Vectors.select(y, upwind));
        return Vectors.of(
                squares.length,
                n -> Math.pow(frame.frictionVelocity(), 2)
                        * (squares[n] / planes - expected.of(Stress.variance(n % 3))[n / 3]));
    }

    /** Into octaves. {@code step} is the wavenumber of one cycle in the series, over that at which the first octave begins. */
    private static void addSpectrum(double[] series, double step, double[] octaves) {
        double[] modes = Arrays.copyOf(series, 2 * series.length);
        new DoubleFFT_1D(series.length).realForwardFull(modes);
        for (int f = 1; 2 * f < series.length; f++) {
            double variance = 2 * Vectors.dot(modes, 2 * f, modes, 2 * f, 2) / series.length / series.length;
            // A line stands for all frequencies within half a step of it.
            for (int b = 0; b < octaves.length; b++) {
                double low = b == 0 ? 0 : Math.scalb(1 / step, b);
                double high = b == octaves.length - 1 ? series.length : Math.scalb(2 / step, b);
                octaves[b] += variance * Math.max(0, Math.min(high, f + 0.5) - Math.max(low, f - 0.5));
            }
        }
    }

    private WindGains gains(List<Row> rows, double[] edges) {
        double[] k = Vectors.of(edges.length - 1, b -> Vectors.rounded(Math.sqrt(2) * edges[b], 4));
        double[][][] spectra = new double[3][rows.size()][];
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double[] more = increases(row);
            for (int c = 0; c < 3; c++) {
                int component = c;
                double[] factors = factors(row, c, more[c]);
                spectra[c][i] =
                        Vectors.of(k.length, b -> factors[b] * inputs.gains().ofSpectrum(component, row.z, k[b]));
            }
        }
        double[] speeds = Vectors.of(rows, row -> inputs.gains().ofSpeed(row.z) / row.speedRatio);
        return new WindGains(Vectors.of(rows, row -> Vectors.rounded(row.z, 4)), k, speeds, spectra);
    }

    /**
     * Of each variance at the inlet. Pressure hands part of what u and the lateral velocity gain to the vertical one. Where that cannot be lowered enough in
     * return, all three share the miss.
     */
    private static double[] increases(Row row) {
        ToDoubleFunction<double[][]> horizontal = bands -> Vectors.sum(bands[0]) + Vectors.sum(bands[2]);
        double left = horizontal.applyAsDouble(row.sent) + row.chance[0] + row.chance[2];
        double arrives = Math.min(1, horizontal.applyAsDouble(row.measured) / left);
        double yield = Math.max(1 / GREATEST_FACTOR, Math.pow(arrives, RESPONSE.steepness));
        double[] yields = {yield, RESPONSE.verticalYield * yield, yield};
        double[] wanted = Vectors.of(3, c -> Vectors.sum(row.wanted[c]));
        // Chance lies in the longest waves, which arrive as well as any.
        double[] lack = Vectors.of(3, c -> wanted[c] - Vectors.sum(row.measured[c]) + arrives * row.chance[c]);
        double handed = RESPONSE.toVertical * (1 - yield) / yield;
        double vertical = lack[1] / wanted[1] - handed * (lack[0] + lack[2]) / (wanted[0] + wanted[2]);
        double least = yields[1] * (LEAST_FACTOR - 1) * Vectors.dot(shares(row), row.sent[1]) / wanted[1];
        double miss = Math.max(0, least - vertical) / (1 + handed);
        return Vectors.of(
                3, c -> (c == 1 ? Math.max(least, vertical) * wanted[1] : lack[c] - miss * wanted[c]) / yields[c]);
    }

    /** How far each band takes part. Those that the mesh wipes out do not, since more of them would only be dissipated. */
    private static double[] shares(Row row) {
        double[] shares = new double[row.sent[0].length];
        for (int b = 0; b < shares.length; b++) {
            double survival = (row.measured[0][b] + row.measured[2][b]) / (row.sent[0][b] + row.sent[2][b]);
            // The longest waves scatter too much to be judged, and the shortest have nothing sent.
            double own = Math.scalb(0.5, b) < CYCLES / 4 ? 1 : Math.max(0, Math.min(1, 2.5 * survival - 0.5));
            shares[b] = Math.min(own, b == 0 ? 1 : shares[b - 1]);
        }
        return shares;
    }

    /** For each band. */
    private static double[] factors(Row row, int c, double increase) {
        double[] sent = row.sent[c];
        double[] shares = shares(row);
        double lack = Vectors.dot(shares, row.wanted[c]) / Vectors.dot(shares, row.measured[c]);
        double[] shape = Vectors.of(sent.length, b -> {
            double own = Math.max(0.5, Math.min(2, row.wanted[c][b] / row.measured[c][b] / lack));
            return shares[b] * Math.pow(own, 1 / (1 + CYCLES / Math.scalb(0.5, b)));
        });
        double level = (increase + Vectors.dot(shares, sent)) / Vectors.dot(shape, sent);
        return Vectors.of(
                sent.length, b -> Math.max(LEAST_FACTOR, Math.min(GREATEST_FACTOR, 1 - shares[b] + level * shape[b])));
    }

    private List<String> describe(List<Row> rows) {
        DoubleFunction<String> change = ratio -> String.format(Locale.ROOT, "%+7.1f%%", 100 * (ratio - 1));
        List<String> table = Lists.map(
                rows,
                row -> String.format(Locale.ROOT, "%10s", Text.number(row.z, 3))
                        + change.apply(row.speedRatio)
                        + Text.join("", List.of(0, 2, 1), c -> change.apply(row.intensityRatio(c))));
        String heading = "The " + record.probes() + " probes differ from the target by:";
        return Lists.concat(List.of(heading, "    height       U      Iu      Iv      Iw"), table);
    }
}
