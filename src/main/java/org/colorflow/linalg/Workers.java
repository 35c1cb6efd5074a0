package org.colorflow.linalg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on a bounded number of threads. Results keep the tasks' order, whatever the threads do. */
public record Workers(int threads) {
    public static final Workers SERIAL = new Workers(1);

    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "colorflow-worker");
        thread.setDaemon(true);
        return thread;
    });

    public static Workers allCores() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }

    /** The threads left for each of {@code tasks} tasks that run side by side. */
    public Workers sharedAmong(int tasks) {
        return new Workers(Math.max(1, threads / Math.max(1, tasks)));
    }

    public <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, task.apply(i)));
        return results;
    }

    public <S, T> List<T> map(List<S> items, Function<S, T> task) {
        return map(items.size(), i -> task.apply(items.get(i)));
    }

    /** After a failure no new task starts; the running ones end before it is thrown. */
    public void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable drain = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                next.set(count);
                failure.compareAndSet(null, e);
            }
        };
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            helpers.add(CompletableFuture.runAsync(drain, POOL));
        }
        drain.run();
        helpers.forEach(CompletableFuture::join);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
    }
}
