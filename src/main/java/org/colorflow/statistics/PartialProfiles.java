package org.colorflow.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a user's tables give of a flow. The built-in profiles supply the rest.
 *
 * @param energy the turbulent kinetic energy k
 */
public record PartialProfiles(
        SampledProfile velocity,
        Map<Stress, SampledProfile> stresses,
        @Nullable SampledProfile energy) {
    /** Interpolation between realizable samples may stray a little beyond them. */
    private static final double GREATEST_CORRELATION = 0.95;

    /** {@code inputs} is a hash of the tables as they were read. */
    public GivenProfiles completedBy(BuiltInProfiles builtIn, String inputs) {
        Geometry geometry = builtIn.geometry();
        double[] y = builtIn.y();
        StressProfiles usual = builtIn.stresses();
        double[] scale = energyRatio(builtIn, usual);
        double[] fade = Vectors.map(y, geometry::modelledShare);
        StressProfiles filled = StressProfiles.reported(geometry, y, stress -> {
            double[] scaled = Vectors.of(y.length, i -> scale[i] * usual.of(stress)[i]);
            SampledProfile own = stresses.get(stress);
            double[] values = own == null ? scaled : own.filledIn(builtIn, usual.of(stress));
            return Vectors.of(y.length, i -> fade[i] * (stress.isVariance() ? Math.max(0, values[i]) : values[i]));
        });
        double[] uv = filled.of(Stress.UV);
        Arrays.setAll(
                uv,
                i -> Math.copySign(
                        Math.min(Math.abs(uv[i]), GREATEST_CORRELATION * filled.bound(Stress.UV, i)), uv[i]));
        MeanFlow mean = MeanFlow.tabulated(geometry, builtIn.reTau(), y, velocity.filledIn(builtIn, builtIn.velocity()))
                .withNormalVelocity(builtIn.normalVelocity());
        return new GivenProfiles(
                mean, filled, origin(builtIn), builtIn.key().add(inputs).hex());
    }

    /** The user's k over the built-in one. */
    private double[] energyRatio(BuiltInProfiles builtIn, StressProfiles usual) {
        double[] builtInEnergy = Vectors.of(
                usual.y().length, i -> (usual.of(Stress.UU)[i] + usual.of(Stress.VV)[i] + usual.of(Stress.WW)[i]) / 2);
        double[] own = energy == null ? builtInEnergy : energy.filledIn(builtIn, builtInEnergy);
        return Vectors.of(own.length, i -> builtInEnergy[i] > 0 ? Math.max(0, own[i]) / builtInEnergy[i] : 0);
    }

    private Origin origin(BuiltInProfiles builtIn) {
        List<Stress> lacking = Lists.filter(Stress.reported(), stress -> !stresses.containsKey(stress));
        String missing = Text.join(", ", lacking, Stress::label);
        if (missing.isEmpty()) {
            return new Origin("given", "", false, List.of());
        }
        return new Origin("given", "", builtIn.isExtrapolated(), builtIn.caveats())
                .with("The tables lack " + missing
                        + (energy == null
                                ? "; the built-in profiles stand in."
                                : "; they come from the tables' k, with the anisotropy of the built-in profiles."));
    }
}
