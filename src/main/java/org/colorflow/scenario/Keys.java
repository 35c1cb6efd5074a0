package org.colorflow.scenario;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.colorflow.Lists;
import org.jspecify.annotations.Nullable;

/** How the components of the scenario's records appear in YAML. */
final class Keys {
    private Keys() {}

    /** One key of a section. */
    record Entry(String name, Type type, Key key, RecordComponent component) {
        String doc() {
            return component.getAnnotation(Doc.class).value();
        }

        @Nullable
        Object valueIn(Object section) {
            try {
                return component.getAccessor().invoke(section);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("scenario records are public", e);
            }
        }
    }

    static List<Entry> of(Class<?> section) {
        return Lists.map(List.of(section.getRecordComponents()), component -> {
            String name = component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
            return new Entry(name, component.getGenericType(), component.getAnnotation(Key.class), component);
        });
    }

    /** The key that takes a list given in place of the section. */
    static Optional<Entry> inline(Class<?> section) {
        return Lists.first(of(section), entry -> entry.key().inline());
    }

    /** The type of a list's items, if this is a list. */
    static Optional<Type> itemType(Type type) {
        return type instanceof ParameterizedType list
                ? Optional.of(list.getActualTypeArguments()[0])
                : Optional.empty();
    }

    /** How many lists lie one within another. */
    static int depthOf(Type type) {
        return itemType(type).map(item -> 1 + depthOf(item)).orElse(0);
    }

    static boolean isWhole(Class<?> type) {
        return type == int.class || type == Integer.class || type == long.class;
    }

    static boolean isNumber(Class<?> type) {
        return isWhole(type) || type == double.class || type == Double.class;
    }

    static String word(Object constant) {
        String lower = constant.toString().toLowerCase(Locale.ROOT);
        return lower.replace("minus_", "-").replace('_', '-');
    }

    static List<String> words(Class<?> choices) {
        return Arrays.stream(choices.getEnumConstants()).map(Keys::word).toList();
    }
}
