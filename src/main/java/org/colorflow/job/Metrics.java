package org.colorflow.job;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.Monitor;

/** A job's monitor, which keeps its meters. They go to the caller's registries as well as to the one written beside the results. */
public final class Metrics implements Monitor {
    private static final int WARNINGS_KEPT = 50;
    private static final String HEAP = "colorflow.memory.heap";

    private final Monitor user;
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private final PrometheusMeterRegistry own = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final CompositeMeterRegistry all = new CompositeMeterRegistry();

    /** Messages and progress go on to {@code user}, who may ask for a stop. */
    public Metrics(Monitor user, List<MeterRegistry> others) {
        this.user = user;
        all.add(own);
        others.forEach(all::add);
        Counter.Builder steps = Counter.builder("colorflow.steps").description("Time steps of one member of one block");
        steps.register(all);
        all.getRegistries().forEach(Metrics::watchMemory);
        Stream.of("colorflow.completions", "colorflow.store.hits", "colorflow.store.misses")
                .forEach(all::counter);
    }

    /** A caller's registry may have served an earlier job, and Micrometer warns of a gauge that is registered twice. */
    private static synchronized void watchMemory(MeterRegistry registry) {
        if (registry.find(HEAP).gauge() != null) {
            return;
        }
        Supplier<Number> used =
                () -> ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        Gauge.builder(HEAP, used).baseUnit("bytes").description("Heap in use").register(registry);
        Supplier<Number> peak = () -> ManagementFactory.getMemoryPoolMXBeans().stream()
                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                .sum();
        Gauge.builder("colorflow.memory.peak", peak)
                .baseUnit("bytes")
                .description("Sum of the peaks of Java's memory pools")
                .register(registry);
    }

    @Override
    public void note(String message) {
        user.note(message);
    }

    @Override
    public synchronized void remark(String message) {
        remarks.add(message);
    }

    /** Passes on the remarks that have waited, but for those in the {@code summary}. */
    public synchronized void releaseRemarks(List<String> summary) {
        Lists.filter(remarks, remark -> !Lists.any(summary, line -> line.contains(remark)))
                .forEach(user::note);
        remarks.clear();
    }

    @Override
    public synchronized void warning(String message) {
        if (!warnings.contains(message)) {
            user.warning(message);
            if (warnings.size() < WARNINGS_KEPT) {
                warnings.add(message);
            }
        }
    }

    /** Sorted, since threads give them in any order. */
    synchronized List<String> warnings() {
        return warnings.stream().sorted().toList();
    }

    @Override
    public void progress(String task, long done, long total) {
        user.progress(task, done, total);
    }

    @Override
    public boolean stopRequested() {
        return user.stopRequested();
    }

    @Override
    public void spent(String phase, long nanos) {
        Timer.Builder timer =
                Timer.builder("colorflow.phase").tag("phase", phase).description("Time in each phase");
        timer.register(all).record(nanos, TimeUnit.NANOSECONDS);
    }

    /** The time spent in a phase so far. */
    double seconds(String phase) {
        Timer timer = own.find("colorflow.phase").tag("phase", phase).timer();
        return timer == null ? 0 : timer.totalTime(TimeUnit.SECONDS);
    }

    @Override
    public void count(String name, double amount) {
        all.counter("colorflow." + name).increment(amount);
    }

    String scrape() {
        return own.scrape();
    }
}
