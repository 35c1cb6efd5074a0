package org.colorflow.setup.inlet;

import java.util.List;
import java.util.Optional;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.ensemble.Verdict;
import org.colorflow.model.Certificates;
import org.colorflow.setup.Installation;
import org.colorflow.setup.flow.FlowSource;
import org.colorflow.shaping.Shaping;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.store.ModeSetCache;
import org.colorflow.store.PreparedInflow;
import org.colorflow.synthesis.ModeSet;

/** A plan's mode set: from the cache, or else from its completions. */
public record ModeSupply(InflowPlan plan, Monitor monitor) {
    /** Modes that hold less of the energy than this make a poor inflow. */
    private static final double ENOUGH_ENERGY = 0.5;

    /** A mode set, with the data that its report is held against. */
    public record Supplied(PreparedInflow inflow, FlowData data) {}

    public Supplied get() {
        if (plan.duct() == null) {
            return ofOneFlow();
        }
        List<Supplied> walls = plan.parts().stream()
                .map(wall -> new ModeSupply(wall, monitor).ofOneFlow())
                .toList();
        List<PreparedInflow> all = walls.stream().map(Supplied::inflow).toList();
        return new Supplied(
                new PreparedInflow(
                        new ModeSet(all.stream()
                                .flatMap(wall -> wall.modes().fields().stream())
                                .toList()),
                        all.stream().mapToDouble(PreparedInflow::misfit).max().orElseThrow(),
                        all.get(0).statistics(),
                        all.get(0).target(),
                        new Certificates(
                                all.stream()
                                        .flatMap(wall -> wall.certificates().all().stream())
                                        .toList(),
                                all.stream()
                                        .mapToDouble(wall -> wall.certificates().seconds())
                                        .sum())),
                walls.get(0).data);
    }

    /** Whether the cache has the mode set of a plan that is no duct's. */
    public boolean isPrepared() {
        return key().filter(cache()::holds).isPresent();
    }

    private ModeSetCache cache() {
        return new ModeSetCache(
                Installation.store(plan.flow().source().scenario().model())
                        .target()
                        .resolve(ModeSetCache.FOLDER),
                monitor);
    }

    private Supplied ofOneFlow() {
        ModeSetCache cache = cache();
        Optional<PreparedInflow> found = key().flatMap(cache::find);
        if (found.isPresent()) {
            monitor.count("store.hits", found.get().certificates().all().size());
            return recall(found.get());
        }
        FlowSource.Kept<Shaping.Reduced> kept = plan.flow().complete(plan.shaping()::reduce);
        Shaping.Shaped shaped = plan.shaping().assemble(kept.modes().values(), plan.workers(), monitor);
        PreparedInflow fresh = new PreparedInflow(
                shaped.modes(),
                shaped.misfit(),
                kept.data().modes(),
                kept.data().modelled(),
                kept.modes().certificates());
        key().ifPresent(key -> cache.keep(key, fresh));
        Installation.userCache().trim();
        return checked(fresh, kept.data());
    }

    /** For a mode set that was read. */
    public Supplied recall(PreparedInflow inflow) {
        return checked(inflow, plan.flow().recall(inflow));
    }

    private Optional<String> key() {
        return plan.flow().identity().map(key -> plan.shaping().addTo(key).hex());
    }

    private Supplied checked(PreparedInflow inflow, FlowData data) {
        if (inflow.misfit() > Verdict.MISFIT_LIMIT) {
            monitor.warning("tilting the spectrum moved the stresses by up to " + Text.percent(inflow.misfit())
                    + " of a peak; set inflow.tilt to false to keep them");
        }
        warnIfWeak(data, monitor);
        return new Supplied(inflow, data);
    }

    /** Against the data's own whole where they have one, and otherwise against the built-in profiles. */
    static void warnIfWeak(FlowData data, Monitor monitor) {
        double whole = data.isRealField()
                ? data.whole().energy()
                : new BuiltInProfiles(
                                data.geometry(),
                                Math.max(
                                        BuiltInProfiles.LEAST_REYNOLDS,
                                        data.mean().reTau()))
                        .stresses()
                        .energy();
        double share = ModeStatistics.total(data.modes(), true).energy() / whole;
        if (share < ENOUGH_ENERGY) {
            monitor.warning(
                    "these modes hold about " + Text.percent(share)
                            + " of the turbulence's energy, too little to feed a simulation; "
                            + (data.totals() != null
                                    ? "refine the mesh along its wall, both across the flow and along it, or check inflow.cell_length"
                                    : "use the whole spectrum, with model.modes: {energy_fraction: 0.99} or with no modes and no statistics"));
        }
    }
}
