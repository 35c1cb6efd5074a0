package org.colorflow.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Quadrature;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;

/** Two-dimensional spectra: a mode for each pair of ascending, non-negative wavenumbers, kz varying fastest. */
public record Spectra(double[] kx, double[] kz, List<StressProfiles> stresses, double[] kxWidth, double[] kzWidth) {
    /** Each wavenumber stands for the band that reaches halfway to its neighbours. */
    public Spectra(double[] kx, double[] kz, List<StressProfiles> stresses) {
        this(
                kx,
                kz,
                stresses,
                Vectors.of(kx.length, n -> binWidth(kx, n)),
                Vectors.of(kz.length, n -> binWidth(kz, n)));
    }

    public ModeStatistics mode(int i, int j) {
        return new ModeStatistics(new Wavenumber(kx[i], kz[j]), stresses.get(i * kz.length + j));
    }

    /** All the modes but the mean. */
    public List<ModeStatistics> modes() {
        List<ModeStatistics> all = Lists.of(stresses.size(), m -> mode(m / kz.length, m % kz.length));
        return Lists.filter(all, mode -> mode.k().squared() > 0);
    }

    public StressProfiles total() {
        return ModeStatistics.total(modes(), true);
    }

    /** The mode at a wavenumber of either sign, as a user would type it. */
    public ModeStatistics find(Wavenumber k) {
        int i = Vectors.indexOfNearest(kx, Math.abs(k.kx()));
        int j = Vectors.indexOfNearest(kz, Math.abs(k.kz()));
        if (!Wavenumber.sameSize(kx[i], k.kx()) || !Wavenumber.sameSize(kz[j], k.kz())) {
            throw new BadInputException("the statistics have no mode " + k + "; the nearest are kx = "
                    + neighbours(kx, k.kx()) + " and kz = " + neighbours(kz, k.kz()) + ", so choose from those");
        }
        Wavenumber exact = new Wavenumber(k.kx() < 0 ? -kx[i] : kx[i], k.kz() < 0 ? -kz[j] : kz[j]);
        return new ModeStatistics(exact, mode(i, j).stresses().reflected(k.kx() < 0, k.kz() < 0));
    }

    private static String neighbours(double[] grid, double typed) {
        double nearest = grid[Vectors.indexOfNearest(grid, Math.abs(typed))];
        Comparator<Double> byDistance = Comparator.comparingDouble(value -> Math.abs(value - Math.abs(typed)));
        Stream<Double> nearestOnes = Arrays.stream(grid).boxed().sorted(byDistance);
        int count = Wavenumber.sameSize(nearest, typed) ? 1 : 2;
        return nearestOnes.limit(count).sorted().map(Text::number).collect(Collectors.joining(" or "));
    }

    /**
     * Few modes that hold at least {@code fraction} of the energy of each of u, v and w. Each pick is the best
     * remaining mode for whichever component lags most, so a larger fraction only adds modes.
     */
    public List<ModeStatistics> select(double fraction) {
        List<ModeStatistics> modes = modes();
        Quadrature rule = stresses.get(0).quadrature();
        double[][] shares = new double[3][];
        List<Iterator<Integer>> rankings = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            Stress stress = Stress.variance(c);
            double[] energies = Vectors.of(
                    modes,
                    mode -> mode.k().multiplicity()
                            * rule.integrate(mode.stresses().of(stress)));
            shares[c] = Vectors.scaled(energies, 1 / Vectors.sum(energies));
            int[] energetic = Vectors.indices(modes.size(), m -> energies[m] > 0);
            rankings.add(
                    Arrays.stream(Vectors.ordered(energetic, m -> -energies[m])).iterator());
        }
        double[] held = new double[3];
        Set<Integer> chosen = new TreeSet<>();
        while (true) {
            Optional<Integer> lagging = Stream.of(0, 1, 2)
                    .filter(c -> held[c] < fraction && rankings.get(c).hasNext())
                    .min(Comparator.comparingDouble(c -> held[c]));
            if (lagging.isEmpty()) {
                return Lists.map(chosen, modes::get);
            }
            int pick = rankings.get(lagging.get()).next();
            if (chosen.add(pick)) {
                Arrays.setAll(held, c -> held[c] + shares[c][pick]);
            }
        }
    }

    /**
     * The same energy on the wavenumbers of another span: each old bin is shared among the new bins that it overlaps.
     * What would fall into the mean, (0, 0), goes to the first spanwise mode instead.
     */
    public Spectra onSpan(double span) {
        double spacing = 2 * Math.PI / span;
        double top = edge(kz.length);
        int[] kept = keptWaves(spacing, Math.max(2, (int) Math.ceil(top / spacing + 0.5)));
        double[] fresh = Vectors.of(kept.length, j -> kept[j] * spacing);
        List<StressProfiles> binned = new ArrayList<>();
        for (int i = 0; i < kx.length; i++) {
            List<StressProfiles> row = stresses.subList(i * kz.length, (i + 1) * kz.length);
            for (int j = 0; j < fresh.length; j++) {
                boolean streaks = kx[i] == 0;
                double low = j == 0 || (streaks && j == 1) ? 0 : (kept[j - 1] + kept[j]) / 2.0 * spacing;
                double last = Math.max(top, (kept[j] + 0.5) * spacing);
                double high =
                        streaks && j == 0 ? 0 : j + 1 < kept.length ? (kept[j] + kept[j + 1]) / 2.0 * spacing : last;
                int sides = j == 0 ? 1 : 2;
                StressProfiles sum = StressProfiles.sum(row, old -> {
                    double overlap = Math.max(0, Math.min(high, edge(old + 1)) - Math.max(low, edge(old)));
                    return streaks && kz[old] == 0
                            ? 0
                            : (kz[old] == 0 ? 1.0 : 2.0) / sides * overlap / (edge(old + 1) - edge(old));
                });
                // A kz = 0 mode is its own mirror image, so what is odd in kz cancels.
                binned.add(j == 0 ? StressProfiles.sum(List.of(sum, sum.reflected(false, true)), term -> 0.5) : sum);
            }
        }
        return new Spectra(kx, fresh, binned);
    }

    /** Every wave of the new span, but where the old bins were merged, only the one nearest to each. */
    private int[] keptWaves(double spacing, int count) {
        return Vectors.indices(count, j -> {
            int old = Vectors.indexOfNearest(kz, j * spacing);
            return binWidth(kz, old) < 1.25 * (kz[1] - kz[0])
                    || j == Math.min(count - 1, Math.round(kz[old] / spacing))
                    || j < 2;
        });
    }

    /** The spacing of two or more ascending wavenumbers around one of them. */
    public static double binWidth(double[] k, int index) {
        int below = Math.max(0, index - 1);
        int above = Math.min(k.length - 1, index + 1);
        return (k[above] - k[below]) / (above - below);
    }

    /** The lower edge of bin j on the positive kz axis. */
    private double edge(int j) {
        if (j == kz.length) {
            return 1.5 * kz[j - 1] - 0.5 * kz[j - 2];
        }
        return j == 0 ? 0 : (kz[j - 1] + kz[j]) / 2;
    }

    /** The sums over kz and over kx. */
    public LineSpectraPair lines(double reTau) {
        BiFunction<double[], ToDoubleFunction<Wavenumber>, LineSpectra> along = (k, component) -> new LineSpectra(
                k,
                Arrays.stream(k)
                        .mapToObj(own -> ModeStatistics.total(
                                Lists.filter(modes(), mode -> component.applyAsDouble(mode.k()) == own), true))
                        .toList());
        return new LineSpectraPair(reTau, along.apply(kx, Wavenumber::kx), along.apply(kz, Wavenumber::kz), total());
    }
}
