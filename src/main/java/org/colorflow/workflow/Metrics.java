package org.colorflow.workflow;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One job's meters. They go to the caller's registry as well as to the one that is written beside the results. */
final class Metrics {
    private final PrometheusMeterRegistry own = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final CompositeMeterRegistry all = new CompositeMeterRegistry();
    private final Counter memberSteps;

    Metrics(List<MeterRegistry> others) {
        all.add(own);
        others.forEach(all::add);
        memberSteps = Counter.builder("colorflow.steps")
                .description("Time steps of one member of one block")
                .register(all);
        Gauge.builder(
                        "colorflow.memory.heap",
                        () -> ManagementFactory.getMemoryMXBean()
                                .getHeapMemoryUsage()
                                .getUsed())
                .baseUnit("bytes")
                .description("Heap in use")
                .register(all);
        Gauge.builder(
                        "colorflow.memory.peak",
                        () -> ManagementFactory.getMemoryPoolMXBeans().stream()
                                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                                .sum())
                .baseUnit("bytes")
                .description("Sum of the peaks of Java's memory pools")
                .register(all);
        Stream.of("colorflow.completions", "colorflow.store.hits", "colorflow.store.misses")
                .forEach(all::counter);
    }

    /** Work that may fail in one checked way. */
    interface Work<E extends Exception> {
        void run() throws E;
    }

    <T> T phase(String name, Supplier<T> work) {
        return requireNonNull(timer(name).record(work));
    }

    <E extends Exception> void timed(String phase, Work<E> work) throws E {
        Timer.Sample sample = Timer.start(all);
        work.run();
        sample.stop(timer(phase));
    }

    private Timer timer(String phase) {
        return Timer.builder("colorflow.phase")
                .tag("phase", phase)
                .description("Time in each phase")
                .register(all);
    }

    /** The time spent in a phase so far. */
    double seconds(String phase) {
        Timer timer = own.find("colorflow.phase").tag("phase", phase).timer();
        return timer == null ? 0 : timer.totalTime(TimeUnit.SECONDS);
    }

    void steps(double count) {
        memberSteps.increment(count);
    }

    void count(String name, double amount) {
        all.counter("colorflow." + name).increment(amount);
    }

    String scrape() {
        return own.scrape();
    }
}
