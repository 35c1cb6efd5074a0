package org.colorflow.io.array;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.colorflow.Text;
import org.colorflow.flow.Channel;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Realizability;
import org.colorflow.statistics.Spectra;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.jspecify.annotations.Nullable;

/** A channel's two-dimensional spectra in a .npz or .mat file, with their Reynolds number if the file has it. */
public record SpectraFile(
        Spectra spectra, OptionalDouble reTau, @Nullable Units units) {
    /** Those of the snapshots that the spectra came from. */
    public record Units(double halfHeight, double frictionVelocity, double centre) {}

    public static SpectraFile read(Path path) {
        String[] names = {
            "kx", "kz", "y", "re_tau", "half_height", "friction_velocity", "centre", "uu", "vv", "ww", "uv", "uw", "vw"
        };
        ArrayFile file = ArrayFile.read(path, names);
        double[] kx = ascending(file, "kx", 0, Double.MAX_VALUE, "non-negative wavenumbers");
        double[] kz = ascending(file, "kz", 0, Double.MAX_VALUE, "non-negative wavenumbers");
        String meaning = "heights of the lower half, from -1 to 0";
        double[] y = Vectors.map(ascending(file, "y", -1, 1e-7, meaning), value -> value > -1e-7 ? 0 : value);
        file.require(y.length >= 4 && y[y.length - 2] != 0, "y", "too few distinct heights; give at least 4");
        Map<Stress, NumericArray> arrays = new EnumMap<>(Stress.class);
        Arrays.stream(Stress.values())
                .filter(stress -> stress.isVariance() || file.has(stress.label()))
                .forEach(stress -> arrays.put(stress, file.get(stress.label(), kx.length, kz.length, y.length)));
        List<StressProfiles> modes = new ArrayList<>();
        for (int mode = 0; mode < kx.length * kz.length; mode++) {
            String index = "at [" + mode / kz.length + ", " + mode % kz.length + ", ";
            modes.add(profiles(arrays, y, mode * y.length));
            Realizability.check(
                    modes.get(mode),
                    (stress, point, cause) -> file.problem(stress.label(), index + point + "] " + cause));
        }
        for (String name : List.of("re_tau", "half_height", "friction_velocity")) {
            if (file.has(name) && !(file.scalar(name) > 0)) {
                throw file.problem(name, "it must be positive");
            }
        }
        OptionalDouble reTau = file.has("re_tau") ? OptionalDouble.of(file.scalar("re_tau")) : OptionalDouble.empty();
        Units units = file.has("half_height") && file.has("friction_velocity") && file.has("centre")
                ? new Units(file.scalar("half_height"), file.scalar("friction_velocity"), file.scalar("centre"))
                : null;
        return new SpectraFile(new Spectra(kx, kz, modes), reTau, units);
    }

    private static StressProfiles profiles(Map<Stress, NumericArray> arrays, double[] y, int start) {
        Map<Stress, double[]> real = new EnumMap<>(Stress.class);
        Map<Stress, double[]> imaginary = new EnumMap<>(Stress.class);
        arrays.forEach((stress, array) -> {
            real.put(stress, Arrays.copyOfRange(array.real(), start, start + y.length));
            if (array.imaginary() != null && !stress.isVariance()) {
                imaginary.put(stress, Arrays.copyOfRange(array.imaginary(), start, start + y.length));
            }
        });
        return new StressProfiles(Channel.GEOMETRY, y, real, imaginary);
    }

    private static double[] ascending(ArrayFile file, String name, double least, double most, String meaning) {
        double[] values = file.vector(name);
        for (int i = 0; i < values.length; i++) {
            if (values[i] < least || values[i] > most || (i > 0 && values[i] <= values[i - 1])) {
                throw file.problem(
                        name, "entry " + i + " is " + Text.number(values[i]) + "; give ascending " + meaning);
            }
        }
        return values;
    }
}
