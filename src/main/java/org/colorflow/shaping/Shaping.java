package org.colorflow.shaping;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeModel;
import org.colorflow.model.spectrum.Reweighting;
import org.colorflow.synthesis.ModeSet;
import org.jspecify.annotations.Nullable;

/**
 * The one road from a flow's models to a mode set. Each model is {@linkplain #reduce reduced} as it is loaded, since a whole
 * spectrum's matrices are large, and the results are then {@linkplain #assemble assembled}.
 */
public final class Shaping {
    /** Raise this when a change to this package's code, and not only to its constants, gives other modes. */
    private static final String METHOD = "shaping method 4";

    private final ShapingConstants constants;
    private final MeanFlow mean;
    private final @Nullable Reweighting tilt;
    private final Map<Wavenumber, Double> spreads;
    private final WanderRule wander;
    private final Stencil stencil;

    /** Modes that have no entry in {@code spreads} do not wander. With a {@code tilt}, the models' stresses are restored after it. */
    public Shaping(
            ShapingConstants constants,
            MeanFlow mean,
            Map<Wavenumber, Double> spreads,
            @Nullable Reweighting tilt,
            Stencil stencil) {
        this.stencil = stencil;
        this.constants = constants;
        this.mean = mean;
        this.spreads = spreads;
        this.tilt = tilt;
        wander = new WanderRule(constants.wander());
    }

    /** Adds all that decides the mode set, but for the models. */
    public Digest addTo(Digest key) {
        key.add(METHOD).add(constants + " " + spreads);
        Set<Wavenumber> modes = spreads.keySet();
        return tilt == null ? key : key.add(Vectors.of(modes, tilt.level())).add(Vectors.of(modes, tilt.divisor()));
    }

    /** The most that a block keeps. */
    public int mostStates() {
        return tilt == null ? Integer.MAX_VALUE : constants.states().at(mean.reTau());
    }

    /** What is kept of one model. */
    public static final class Reduced {
        private final ReducedMode mode;
        private final TiltedSpectrum.@Nullable Mode beforeTilt;

        private Reduced(ReducedMode mode, TiltedSpectrum.@Nullable Mode beforeTilt) {
            this.mode = mode;
            this.beforeTilt = beforeTilt;
        }
    }

    public Reduced reduce(ModeModel model) {
        List<ReducedMode.Leading> leading =
                ReducedMode.leading(model, mostStates(), constants.states().negligible());
        if (tilt == null) {
            return new Reduced(ReducedMode.of(mean, model, leading), null);
        }
        double added = wander.addedToWw(spread(model.k()), model.k().kz());
        int heights = (int) constants.restoring().heights();
        TiltedSpectrum.Mode mode = TiltedSpectrum.Mode.of(mean, model, leading, heights, added);
        return new Reduced(mode.reduced(), mode);
    }

    /** A mode set, and how far its stresses are from its models', as a share of each peak. */
    public record Shaped(ModeSet modes, double misfit) {}

    public Shaped assemble(List<Reduced> reduced, Workers workers, Monitor monitor) {
        TiltedSpectrum.Result result = tilt == null
                ? new TiltedSpectrum.Result(Lists.map(reduced, each -> each.mode), 0)
                : new TiltedSpectrum(tilt, constants.restoring())
                        .of(Lists.map(reduced, each -> requireNonNull(each.beforeTilt)), workers, monitor);
        HeightFunctions functions = HeightFunctions.widest(
                result.modes().stream().map(mode -> mode.blocks().get(0).expansion()));
        List<ModeSet.Mode> modes = Lists.map(result.modes(), this::inTime);
        List<ModeSet.Field> fields =
                List.of(new ModeSet.Field(functions, constants.wander().memory(), modes));
        return new Shaped(new ModeSet(fields), result.misfit());
    }

    private double spread(Wavenumber k) {
        return spreads.getOrDefault(k, 0.0);
    }

    /** Gives a mode its wander, its damping and its smoothing. */
    private ModeSet.Mode inTime(ReducedMode mode) {
        Wavenumber k = mode.k();
        double damping = wander.damping(k, spread(k), mode.speed());
        ShapingConstants.Smoothing pole = constants.smoothing();
        List<ModeSet.Block> blocks = Lists.map(mode.blocks(), block -> {
            double width =
                    pole.leastWidth() + pole.perFrequency() * Math.abs(block.frequency()) + pole.perKz() * k.kz();
            Matrix generator = block.generator().plusIdentity(-damping);
            return new ModeSet.Block(
                    generator, block.frequency(), width, block.expansion().maps());
        });
        double followed = wander.followed(spread(k), k.kz());
        return new ModeSet.Mode(k, mode.speed(), spread(k), followed, stencil.gain(k.kz()), blocks);
    }
}
