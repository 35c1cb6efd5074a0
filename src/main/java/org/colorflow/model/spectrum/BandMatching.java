package org.colorflow.model.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.LineSpectra;
import org.colorflow.statistics.LineSpectraPair;
import org.colorflow.statistics.StressProfiles;

/**
 * Gives a spectrum's blocks measured one-dimensional spectra. Those are a set of stress profiles, one for each band of
 * wavenumbers, and each band touches only its own modes; so the two directions take turns.
 *
 * @param carried the share of each measured wave that the mesh holds
 */
record BandMatching(SpectrumBlocks blocks, LineSpectraPair measured, ToDoubleFunction<Wavenumber> carried) {
    private static final int ROUNDS = 2;

    /** Each band ends at this many times the wavenumber at which it begins. */
    private static final double GROWTH = 1.7;

    /** The same for spectra along x alone. With both, a narrow band of kx would fall to the few kz that have a mode in it. */
    private static final double FINE_GROWTH = 1.35;

    /** The misfit that is cheap in each round, as a share of a band's peak. The last is about the sampling error of a few snapshots. */
    private static final double[] TOLERANCES = {0.3, 0.08, 0.02};

    private record Band(int[] blocks, StressProfiles wanted) {}

    void run(StressProfiles totals) {
        List<List<Band>> directions = List.of(
                bands(measured.alongX(), Wavenumber::kx, kx -> new Wavenumber(kx, 0), totals),
                measured.isAlongXOnly()
                        ? List.of()
                        : bands(measured.alongZ(), Wavenumber::kz, kz -> new Wavenumber(0, kz), totals));
        for (int round = 0; round < ROUNDS; round++) {
            directions.forEach(bands -> bands.forEach(band -> blocks.scaleTo(band.blocks, band.wanted)));
        }
        for (double tolerance : TOLERANCES) {
            boolean strict = !measured.isAlongXOnly() || tolerance == TOLERANCES[0];
            for (List<Band> bands : directions) {
                blocks.workers()
                        .map(
                                bands,
                                band -> blocks.complete(band.blocks, band.wanted, strict, tolerance, Workers.SERIAL));
            }
        }
    }

    private List<Band> bands(
            LineSpectra line,
            ToDoubleFunction<Wavenumber> component,
            DoubleFunction<Wavenumber> wave,
            StressProfiles totals) {
        double[] k = Vectors.of(
                blocks.all().length, b -> component.applyAsDouble(blocks.bin(b).k()));
        double[] distinct = Arrays.stream(k).distinct().sorted().toArray();
        // Edges lie midway between the modes' wavenumbers, and no band is narrower than the measured ones.
        List<Double> edges = new ArrayList<>(List.of(0.0));
        for (int n = 1; n < distinct.length; n++) {
            double edge = (distinct[n - 1] + distinct[n]) / 2;
            Double last = edges.get(edges.size() - 1);
            double growth = measured.isAlongXOnly() ? FINE_GROWTH : GROWTH;
            if (edge >= Math.max(growth * last, last + 0.49 * line.k()[1] * Math.min(2, edges.size()))
                    && edge < line.k()[line.k().length - 1]) {
                edges.add(edge);
            }
        }
        edges.add(Math.max(line.k()[line.k().length - 1], distinct[distinct.length - 1]) * 1.001);
        double top =
                distinct[distinct.length - 1] + (distinct[distinct.length - 1] - distinct[distinct.length - 2]) / 2;
        List<StressProfiles> shares = IntStream.range(1, edges.size())
                .mapToObj(n -> line.between(
                        edges.get(n - 1), Math.min(top, edges.get(n)), at -> carried.applyAsDouble(wave.apply(at))))
                .toList();
        LineSpectra lines = new LineSpectra(new double[shares.size()], shares);
        List<StressProfiles> wanted = lines.scaledTo(totals).stresses();
        IntFunction<int[]> within =
                n -> Vectors.indices(k.length, b -> k[b] >= edges.get(n) && k[b] < edges.get(n + 1));
        List<Band> all = Lists.of(wanted.size(), n -> new Band(within.apply(n), wanted.get(n)));
        return Lists.filter(all, band -> band.wanted.energy() > 0);
    }
}
