package org.colorflow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the constants that a script in tools/ has written. */
public final class FittedConstants {
    private static final String TUNING = "colorflow.tuning.";

    /** The names of the tunable constants that have been read. */
    private static final Set<String> TUNABLE = ConcurrentHashMap.newKeySet();

    private FittedConstants() {}

    /** Those in a resource, or those that a fitting script tries as the system properties colorflow.tuning.NAME. */
    public static Map<String, Double> tunable(Class<?> owner, String resource) {
        Map<String, Double> constants = beside(owner, resource);
        TUNABLE.addAll(constants.keySet());
        constants.replaceAll((name, value) -> Double.valueOf(System.getProperty(TUNING + name, value.toString())));
        return constants;
    }

    /** Such properties that name no constant which has been read. */
    public static List<String> unusedTunings() {
        return Lists.filter(
                System.getProperties().stringPropertyNames(),
                name -> name.startsWith(TUNING) && !TUNABLE.contains(name.substring(TUNING.length())));
    }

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

    /** A record of numbers and of such records, whose components are looked up by their dotted names in snake case. */
    public static <T> T bind(Class<T> type, Function<String, @Nullable Double> values) {
        RecordComponent[] parts = type.getRecordComponents();
        Object[] arguments = Arrays.stream(parts)
                .map(part -> {
                    String name = part.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
                    return part.getType().isRecord()
                            ? bind(part.getType(), inner -> values.apply(name + "." + inner))
                            : requireNonNull(values.apply(name), name);
                })
                .toArray();
        try {
            Class<?>[] types =
                    Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
            return type.getDeclaredConstructor(types).newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
