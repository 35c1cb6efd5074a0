package org.colorflow;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Immutable lists, made in one call. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> of(int count, IntFunction<T> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    public static <S, T> List<T> map(Collection<S> items, Function<? super S, T> function) {
        return items.stream().map(function).toList();
    }

    public static <T> List<T> filter(Collection<T> items, Predicate<? super T> wanted) {
        return items.stream().filter(wanted).toList();
    }

    public static <T> Optional<T> first(Collection<T> items, Predicate<? super T> wanted) {
        return items.stream().filter(wanted).findFirst();
    }

    public static <S, T> List<T> flatMap(Collection<S> items, Function<? super S, Collection<T>> parts) {
        return items.stream().flatMap(item -> parts.apply(item).stream()).toList();
    }

    public static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }

    public static <T> List<T> present(Collection<Optional<T>> items) {
        return items.stream().flatMap(Optional::stream).toList();
    }

    public static <T> boolean any(Collection<T> items, Predicate<? super T> wanted) {
        return items.stream().anyMatch(wanted);
    }

    public static <T> boolean all(Collection<T> items, Predicate<? super T> wanted) {
        return items.stream().allMatch(wanted);
    }
}
