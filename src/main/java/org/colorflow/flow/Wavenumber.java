package org.colorflow.flow;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.colorflow.Text;

/** The mode û(y, t) exp(i (kx x + kz z)). */
public record Wavenumber(double kx, double kz) {
    /** Lets 0.83 stand for 2.5/3. */
    private static final double ROUNDING = 5e-3;

    /** The longest wavelength that the modes have in one direction, or 2π if they do not vary along it. */
    public static double period(List<Wavenumber> modes, ToDoubleFunction<Wavenumber> component) {
        DoubleStream positive = modes.stream().mapToDouble(component).filter(k -> k > 0);
        return 2 * Math.PI / positive.min().orElse(1);
    }

    public double squared() {
        return kx * kx + kz * kz;
    }

    /** How many modes of a real field share this one's statistics. */
    public int multiplicity() {
        return kx == 0 || kz == 0 ? 2 : 4;
    }

    /** Whether this is the other, allowing for the rounding of someone who types it. */
    public boolean matches(Wavenumber other) {
        return kx * other.kx >= 0 && kz * other.kz >= 0 && sameSize(kx, other.kx) && sameSize(kz, other.kz);
    }

    public static boolean sameSize(double exact, double typed) {
        return Math.abs(Math.abs(exact) - Math.abs(typed)) <= ROUNDING * Math.abs(exact);
    }

    /** Names this mode's noise streams, whatever other modes are present and however its wavenumbers were rounded. */
    public long identity() {
        return Math.round(kx * 1e4) * 0x1_0000_0000L + Math.round(kz * 1e4);
    }

    /** The same for one of its symmetry blocks, of which there are at most two. */
    public long blockIdentity(int block) {
        return 2 * identity() + block;
    }

    @Override
    public String toString() {
        return "(" + Text.number(kx) + ", " + Text.number(kz) + ")";
    }

    /** In ascending order of kz, and each group in the order given. */
    public static <T> List<List<T>> groupByKz(List<T> items, Function<T, Wavenumber> k) {
        return List.copyOf(items.stream()
                .collect(Collectors.groupingBy(item -> k.apply(item).kz(), TreeMap::new, Collectors.toList()))
                .values());
    }
}
