package org.colorflow.statistics;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a flow, checked for agreement.
 *
 * @param modes the modes to model
 * @param spectra all the data's modes, if {@code modes} were picked from them to make a physical field
 * @param estimated whether the statistics were built from one-dimensional spectra
 */
public record FlowData(
        MeanFlow mean,
        List<ModeStatistics> modes,
        @Nullable Spectra spectra,
        boolean estimated,
        @Nullable ModeReference modeReference,
        @Nullable ProfileReference profileReference) {
    public Geometry geometry() {
        return mean.geometry();
    }

    /** Whether the modes stand for a real field, in which mirror images count and conjugates cancel imaginary parts. */
    public boolean physical() {
        return spectra != null;
    }

    /** The modes to model, and those that a physical field leaves out. */
    public List<ModeStatistics> allModes() {
        return spectra == null ? modes : spectra.modes();
    }

    /** Whether a mode may lead the analyses of a single mode: the reference's, if there is one. */
    public boolean isLead(Wavenumber k) {
        return modeReference == null || k.matches(modeReference.k());
    }

    /** The longest wavelength in one direction. */
    public double period(ToDoubleFunction<Wavenumber> component) {
        return 2
                * Math.PI
                / allModes().stream()
                        .mapToDouble(mode -> component.applyAsDouble(mode.k()))
                        .filter(k -> k > 0)
                        .min()
                        .orElse(1);
    }

    public FlowData onSpan(double span, double fraction) {
        Spectra binned = requireNonNull(spectra).onSpan(span);
        return new FlowData(mean, binned.select(fraction), binned, estimated, null, profileReference);
    }

    /** The stresses of the modelled modes. */
    public StressProfiles modelled() {
        return ModeStatistics.total(modes, physical());
    }

    /** The same, with the modes that a physical field leaves out. */
    public StressProfiles whole() {
        return ModeStatistics.total(allModes(), physical());
    }

    public @Nullable StressProfiles outsideStresses() {
        return profileReference == null ? null : profileReference.stresses();
    }
}
