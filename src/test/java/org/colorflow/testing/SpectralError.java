package org.colorflow.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.flow.Channel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Pipe;
import org.colorflow.flow.SplineSpace;
import org.colorflow.io.TextFiles;
import org.colorflow.io.table.ProfileTable;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.spectrum.ModeBin;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.model.spectrum.Prior;
import org.colorflow.model.spectrum.PriorConstants;
import org.colorflow.model.spectrum.SpectrumProblem;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * How far a completion's one-dimensional spectra are from measured ones. Along each spectrum it is the largest difference
 * in the share of the variance that lies below a wavenumber; that is averaged over heights, directions and components.
 */
public record SpectralError(MeanFlow mean, StressProfiles stresses, List<Line> lines) {
    /** Measured spectra are about flat below their first wavenumber, which gives a share below this one too. */
    private static final double LONG_WAVES = 0.15;

    /** One variance's measured spectrum along x or z, at evenly spaced wavenumbers. */
    public record Line(boolean alongX, double y, Stress stress, double[] k, double[] variance) {
        double shareBelow(double wavenumber) {
            double half = (k[1] - k[0]) / 2;
            double[] shares = cumulative(variance);
            return Vectors.interpolate(
                    Vectors.of(k.length + 1, i -> i == 0 ? Math.max(0, k[0] - half) : k[i - 1] + half),
                    Vectors.of(k.length + 1, i -> i == 0 ? 0 : shares[i - 1]),
                    wavenumber);
        }
    }

    /** Model less data along one line: at the edges of the bands, and in the longest waves. */
    public record Difference(double[] atEdges, double inLongWaves) {}

    /** From the files of Moser, Kim and Mansour, above y⁺ = 7. */
    public static SpectralError ofMoser(Path folder) {
        String name = folder.getFileName().toString();
        ProfileTable means = ProfileTable.read(Channel.GEOMETRY, folder.resolve(name + ".means"), null);
        double reTau = means.reTau().orElseThrow();
        List<Line> lines = new ArrayList<>();
        for (Path file : TextFiles.list(folder)) {
            Matcher match = Pattern.compile(".*\\.([xz])spec\\.(\\d+)").matcher(file.toString());
            if (match.matches() && Integer.parseInt(match.group(2)) > 7) {
                double[][] columns = Published.columns(file);
                IntStream.range(0, 3)
                        .forEach(c -> lines.add(new Line(
                                match.group(1).equals("x"),
                                Math.min(0, Integer.parseInt(match.group(2)) / reTau - 1),
                                Stress.variance(c),
                                columns[0],
                                columns[1 + c])));
            }
        }
        return new SpectralError(
                MeanFlow.tabulated(Channel.GEOMETRY, reTau, means.y(), means.meanVelocity()),
                ProfileTable.read(Channel.GEOMETRY, folder.resolve(name + ".reystress"), null)
                        .stresses(),
                lines);
    }

    /** From the files of Loulou and others, above y⁺ = 7. They lack the wavenumber zero, which the model then leaves out too. */
    public static SpectralError ofLoulou(Path folder) {
        double bulk = 14.77;
        double[][] table = Published.columns(folder.resolve("PCH00_01"));
        IntFunction<double[]> fromWall = c -> Vectors.of(table[c].length - 1, i -> table[c][table[c].length - 2 - i]);
        double[] y = Vectors.map(fromWall.apply(0), r -> 1 - r);
        List<Line> lines = new ArrayList<>();
        for (boolean alongX : List.of(true, false)) {
            double[][] columns = Published.columns(folder.resolve(alongX ? "PCH00_09" : "PCH00_10"));
            IntStream.range(0, 9)
                    .forEach(n -> lines.add(new Line(
                            alongX,
                            new double[] {169.1, 122, 21.99}[n / 3] / 190,
                            Stress.variance((n + 1) % 3),
                            Vectors.scaled(columns[0], alongX ? 2 * Math.PI / 10 : 1),
                            columns[1 + n])));
        }
        return new SpectralError(
                MeanFlow.tabulated(Pipe.GEOMETRY, 190, y, Vectors.scaled(fromWall.apply(1), bulk)),
                StressProfiles.reported(
                        Pipe.GEOMETRY,
                        y,
                        stress -> stress == Stress.UV
                                ? Vectors.scaled(fromWall.apply(2), -bulk * bulk)
                                : Vectors.map(
                                        fromWall.apply(3 + (stress.index() + 2) % 3), rms -> Math.pow(bulk * rms, 2))),
                lines);
    }

    private static double[] cumulative(double[] variance) {
        double[] sum = Vectors.scaled(variance, 1 / Vectors.sum(variance));
        Arrays.parallelPrefix(sum, Double::sum);
        return sum;
    }

    /** Of the modes that the commands use for the whole spectrum, but with the band of the longest waves split. */
    public List<Difference> differences(PriorConstants constants, Workers workers) {
        ModeGrid usual = ModeGrid.whole(mean);
        double first = usual.rows().get(0).high();
        ModeGrid grid = ModeGrid.of(
                Stream.concat(
                                Stream.of(
                                        new ModeBin.Band(0, LONG_WAVES / 2, LONG_WAVES),
                                        new ModeBin.Band(LONG_WAVES, (LONG_WAVES + first) / 2, first)),
                                usual.rows().stream().skip(1))
                        .toList(),
                usual.columns());
        SpectrumProblem problem = new SpectrumProblem(
                Prior.ofWall(mean, SplineSpace.of(mean.geometry(), mean.reTau()), constants),
                SpectrumProblem.USUAL_STATES,
                SpectrumProblem.USUAL_TOLERANCE,
                workers,
                Monitor.SILENT);
        double[] y = lines.stream().mapToDouble(Line::y).distinct().sorted().toArray();
        List<ModeStatistics> modes = problem.statistics(grid, problem.complete(grid, stresses), y);
        return lines.stream()
                .map(line -> {
                    Function<ModeBin, ModeBin.Band> band = line.alongX ? ModeBin::x : ModeBin::z;
                    double[] energy = Vectors.of(
                            modes.size(),
                            m -> modes.get(m).k().multiplicity()
                                    * modes.get(m).stresses().of(line.stress)[Arrays.binarySearch(y, line.y)]);
                    DoubleUnaryOperator below = k -> Vectors.dot(
                                    energy,
                                    Vectors.of(
                                            energy.length,
                                            m -> band.apply(grid.bins().get(m)).shareBelow(k)))
                            / Vectors.sum(energy);
                    double missing = below.applyAsDouble(Math.max(0, line.k[0] / 2));
                    double[] edges = !line.alongX && mean.geometry().isRound()
                            ? usual.columns().stream()
                                    .skip(2)
                                    .mapToDouble(ModeBin.Band::low)
                                    .toArray()
                            : (line.alongX
                                            ? ModeBin.Band.stretched(0.7, 0.12 * mean.reTau(), 9, n -> 0.5)
                                            : ModeBin.Band.stretched(2, 0.25 * mean.reTau(), 10, n -> 0.5))
                                    .stream()
                                            .skip(1)
                                            .mapToDouble(ModeBin.Band::low)
                                            .toArray();
                    return new Difference(
                            Vectors.map(
                                    edges,
                                    k -> (below.applyAsDouble(k) - missing) / (1 - missing) - line.shareBelow(k)),
                            line.alongX
                                    ? below.applyAsDouble(LONG_WAVES)
                                            - line.shareBelow(line.k[1] / 2) * LONG_WAVES / (line.k[1] / 2)
                                    : 0);
                })
                .toList();
    }

    public double of(PriorConstants constants) {
        return differences(constants, Workers.allCores()).stream()
                .mapToDouble(difference -> Vectors.peak(difference.atEdges))
                .average()
                .orElseThrow();
    }
}
