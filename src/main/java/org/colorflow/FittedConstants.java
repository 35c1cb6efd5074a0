package org.colorflow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Reads the constants that a script in tools/ has written. */
public final class FittedConstants {
    private FittedConstants() {}

    /** Those in a resource beside a class, in the order of their names. */
    public static Map<String, Double> beside(Class<?> owner, String resource) {
        Properties properties = new Properties();
        try (InputStream in = requireNonNull(owner.getResourceAsStream(resource))) {
            properties.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, Double> constants = new TreeMap<>();
        properties
                .stringPropertyNames()
                .forEach(name -> constants.put(name, Double.valueOf(properties.getProperty(name))));
        return constants;
    }
}
