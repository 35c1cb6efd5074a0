package org.colorflow.model.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.flow.Wavenumber;
import org.hipparchus.util.FastMath;

/** A rectangle of positive wavenumbers, and the one mode that stands for it. A band about kz = 0 covers both signs. */
public record ModeBin(Band x, Band z) {
    /** Wavenumbers from {@code low} to {@code high}, which {@code centre} stands for. */
    public record Band(double low, double centre, double high) {
        /** Bands that are even in k below {@code bend} and in log k above it; {@code place}, from 0 to 1, puts the centre in each. */
        public static List<Band> stretched(double bend, double highest, int count, IntToDoubleFunction place) {
            double step = FastMath.asinh(highest / bend) / count;
            DoubleUnaryOperator at = n -> bend * FastMath.sinh(n * step);
            IntFunction<Band> band = n -> new Band(
                    at.applyAsDouble(n), at.applyAsDouble(n + place.applyAsDouble(n)), at.applyAsDouble(n + 1));
            return Lists.of(count, band);
        }

        /** Bands about whole numbers from zero, single at first and then growing by the factor {@code growth}. */
        public static List<Band> whole(double highest, double growth) {
            List<Band> bands = new ArrayList<>();
            for (long first = 0; first < Math.max(2, highest); ) {
                long count = (long) Math.max(1, Math.min(Math.ceil(highest - first), (first - 0.5) * (growth - 1)));
                bands.add(new Band(
                        first - 0.5, Math.round(Math.sqrt(first * (first + count - 1.0))), first + count - 0.5));
                first += count;
            }
            return bands;
        }

        public double width() {
            return high - low;
        }

        /** How much of its energy lies below a wavenumber. */
        public double shareBelow(double k) {
            if (centre == 0) {
                return Math.min(1, k / high);
            }
            double start = FastMath.asinh(low / centre);
            double share = (FastMath.asinh(k / centre) - start) / (FastMath.asinh(high / centre) - start);
            return Math.max(0, Math.min(1, share));
        }
    }

    public Wavenumber k() {
        return new Wavenumber(x.centre, z.centre);
    }

    public double area() {
        return x.width() * z.width();
    }

    /**
     * Its weight in the relative entropy: its area in the logarithm of the wavenumber, mirror images included. Every octave
     * then gives way to the data alike, however finely it is divided.
     */
    double share() {
        return area() * k().multiplicity() / (k().squared() + ModeGrid.BEND_Z * ModeGrid.BEND_Z);
    }
}
