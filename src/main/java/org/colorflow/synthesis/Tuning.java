package org.colorflow.synthesis;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.colorflow.Digest;
import org.colorflow.FittedConstants;

/** The constants that tools/tunnel/tune.py chooses. It tries other values as system properties, colorflow.tuning.NAME. */
final class Tuning {
    private static final Map<String, Double> SHIPPED = FittedConstants.beside(Tuning.class, "inflow.properties");

    private Tuning() {}

    static double of(String name) {
        String trial = System.getProperty("colorflow.tuning." + name);
        return trial == null ? requireNonNull(SHIPPED.get(name)) : Double.parseDouble(trial);
    }

    static Digest addTo(Digest key) {
        return key.add(SHIPPED.keySet().stream().mapToDouble(Tuning::of).toArray());
    }
}
