package org.colorflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.PrincipalResponse;
import org.colorflow.channel.WaveSpeeds;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.io.Content;
import org.colorflow.io.Csv;
import org.colorflow.io.VtkFile;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Points;

/** Tables and figures of the analyses that need no simulation. */
public final class AnalysisSections {
    private static final int SHARES_SHOWN = 12;
    private static final int STRUCTURE_POINTS = 33;

    private AnalysisSections() {}

    public static Csv table(ResponseCurves curves) {
        Csv table = new Csv(curves.omega().length).numbers("omega", curves.omega());
        curves.density().forEach((name, values) -> table.numbers("psd_" + name, values));
        curves.gain().forEach((name, values) -> table.numbers("gain_" + name, values));
        return table.numbers("psd_forcing", curves.forcing());
    }

    public static Section responses(ResponseCurves curves) {
        double[] omega = curves.omega();
        return Section.of(
                "Frequency response",
                "The paper's figure 16. The modified model is driven by its own inputs and is in the data's units; the others have unit white noise in every state,"
                        + " so compare shapes and not levels. White forcing would have a flat spectrum; its departure from that is the colour.",
                List.of(
                        overFrequency("Power spectral density", omega, curves.density())
                                .logY(),
                        overFrequency("Worst-case gain", omega, curves.gain()).logY(),
                        overFrequency("Spectrum of the coloured forcing", omega, Map.of("forcing", curves.forcing()))
                                .wide()
                                .rangeY(
                                        0.98
                                                * Arrays.stream(curves.forcing())
                                                        .min()
                                                        .orElse(0),
                                        1.02 * Vectors.peak(curves.forcing()))));
    }

    private static Figure overFrequency(String title, double[] omega, Map<String, double[]> curves) {
        Figure figure = new Figure(title, "ω", "").rangeX(omega[0], omega[omega.length - 1]);
        List<String> names = List.copyOf(curves.keySet());
        curves.forEach((name, values) -> figure.curve(
                name.replace('_', ' '),
                Figure.Style.SOLID,
                name.equals(ResponseCurves.MODIFIED) ? 2 : names.indexOf(name),
                omega,
                values));
        return figure;
    }

    /** Eigenvalues of A X + X A*, by where X came from. */
    public static Section budgets(Map<String, double[]> budgets) {
        return Section.of(
                "Why white noise cannot suffice",
                "White noise can sustain a covariance X only if A X + X A* has no positive eigenvalue (the paper's §4.1).",
                budgets.entrySet().stream()
                        .map(budget -> Certificates.signedSpectrum(
                                "A X + X A* with X from the " + budget.getKey(), budget.getValue()))
                        .toList());
    }

    public static Csv budgetTable(Map<String, double[]> budgets) {
        List<String> sources = budgets.entrySet().stream()
                .flatMap(budget -> Collections.nCopies(budget.getValue().length, budget.getKey()).stream())
                .toList();
        return new Csv(sources.size())
                .labels("source", sources::get)
                .numbers(
                        "eigenvalue",
                        budgets.values().stream()
                                .flatMapToDouble(Arrays::stream)
                                .toArray());
    }

    /** Exact autocovariances, with a row of {@code model} for each probe. */
    public static Csv autocorrelationTable(List<Layout.Probe> probes, double[] lag, Matrix model) {
        return Autocorrelations.exactColumns(Autocorrelations.keys(probes, lag), lag.length, model);
    }

    public static Csv table(WaveSpeeds speeds) {
        int heights = speeds.y().length;
        Csv table = new Csv(speeds.speed().length * heights)
                .numbers("c", row -> speeds.speed()[row / heights])
                .numbers("y", row -> speeds.y()[row % heights]);
        speeds.energy().forEach(table::numbers);
        return table;
    }

    public static Section waveSpeeds(Channel channel, WaveSpeeds speeds) {
        int heights = speeds.y().length;
        double[] yPlus = Vectors.map(speeds.y(), channel::yPlus);
        List<Figure> figures = new ArrayList<>();
        speeds.energy().forEach((name, energy) -> {
            double[] rowPeaks = Vectors.of(
                    speeds.speed().length,
                    n -> Vectors.peak(Arrays.copyOfRange(energy, n * heights, (n + 1) * heights)));
            double top = Math.log10(Vectors.peak(rowPeaks));
            figures.add(FlowLayout.overHeight(channel, name.replace('_', ' ') + ", log₁₀", "c")
                    .map(
                            yPlus,
                            speeds.speed(),
                            List.of((i, n) -> Math.log10(energy[n * heights + i] + Double.MIN_NORMAL)),
                            top - 4,
                            top));
            figures.add(FlowLayout.overHeight(channel, name.replace('_', ' ') + ", over its peak at each speed", "c")
                    .map(yPlus, speeds.speed(), (i, n) -> energy[n * heights + i] / rowPeaks[n])
                    .curve("U", Figure.Style.SOLID, 6, yPlus, Vectors.map(speeds.y(), channel::velocityAt)));
        });
        return Section.of(
                "Energy over height and wave speed",
                "Energy gathers near the critical layer, where c = U (the paper's figure 17).",
                figures);
    }

    public static List<Figure> principal(String of, PrincipalResponse response, int component) {
        String title = " of the " + of + " at ω = " + Text.number(response.omega());
        double[] shares = Arrays.copyOf(response.shares(), Math.min(SHARES_SHOWN, response.shares().length));
        double[] x = PrincipalResponse.period(response.k().kx(), STRUCTURE_POINTS);
        double[] z = PrincipalResponse.period(response.k().kz(), STRUCTURE_POINTS);
        double strongest = x[
                Vectors.indexOfPeak(Vectors.map(
                        x,
                        at -> Vectors.peak(Vectors.of(response.y().length, i -> response.at(component, at, i, 0)))))];
        char name = "uvw".charAt(component);
        return List.of(
                new Figure("Shares" + title, "direction", "share of the power")
                        .wide()
                        .rangeX(0, shares.length + 1)
                        .curve("share", Figure.Style.POINTS, 1, Vectors.of(shares.length, j -> j + 1), shares),
                new Figure(name + title + ", from the side", "x", "y")
                        .rangeY(-1, 0)
                        .map(x, response.y(), (n, i) -> response.at(component, x[n], i, 0)),
                new Figure(name + title + ", from downstream", "z", "y")
                        .rangeY(-1, 0)
                        .map(z, response.y(), (n, i) -> response.at(component, strongest, i, z[n])));
    }

    /** The structure over one wavelength each way, for ParaView. */
    public static Content vtk(PrincipalResponse response) {
        double[] x = PrincipalResponse.period(response.k().kx(), STRUCTURE_POINTS);
        double[] z = PrincipalResponse.period(response.k().kz(), STRUCTURE_POINTS);
        int ny = response.y().length;
        int plane = ny * z.length;
        double[] xyz = Vectors.of(
                3 * x.length * plane,
                n -> n % 3 == 0
                        ? x[n / 3 / plane]
                        : n % 3 == 1 ? response.y()[n / 3 / z.length % ny] : z[n / 3 % z.length]);
        return VtkFile.content(
                new Points(xyz, null, new int[] {x.length, ny, z.length}),
                Map.of(
                        "U",
                        Vectors.of(
                                xyz.length,
                                n -> response.at(
                                        n % 3, x[n / 3 / plane], n / 3 / z.length % ny, z[n / 3 % z.length]))));
    }

    public static Section feedback(double[][] sizes) {
        return Section.table(
                "The feedback B C_f",
                "Frobenius norms of its parts (the paper's figure 23). The linearized equations have no path from η to v; the feedback opens one.",
                List.of(
                        List.of("", "from v", "from η"),
                        List.of("into v", Text.number(sizes[0][0]), Text.number(sizes[0][1])),
                        List.of("into η", Text.number(sizes[1][0]), Text.number(sizes[1][1]))));
    }
}
