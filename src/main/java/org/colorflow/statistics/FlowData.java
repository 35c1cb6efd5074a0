package org.colorflow.statistics;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a flow, checked for agreement.
 *
 * @param modes the modes to model
 * @param spectra all the data's modes, if they make a physical field and lie on a grid
 * @param totals present if the modes were completed together, and so have the statistics that they were given by the model
 */
public record FlowData(
        MeanFlow mean,
        List<ModeStatistics> modes,
        @Nullable Spectra spectra,
        @Nullable Totals totals,
        Origin origin,
        References references) {
    /**
     * The stresses of the whole turbulence, and those of the part that the modes are to hold.
     *
     * @param smallestWavelength across the stream, where the modes stop before the spectrum ends
     */
    public record Totals(StressProfiles whole, StressProfiles resolved, OptionalDouble smallestWavelength) {}

    /** Data that score a model and never fit it. */
    public record References(
            @Nullable ModeReference mode, @Nullable ProfileReference profiles) {
        /** Whether a mode may lead the analyses of a single mode: the reference's, if there is one. */
        public boolean isLead(Wavenumber k) {
            return mode == null || k.matches(mode.k());
        }

        public @Nullable StressProfiles stresses() {
            return profiles == null ? null : profiles.stresses();
        }
    }

    public Geometry geometry() {
        return mean.geometry();
    }

    /** Whether the modes stand for a real field, in which mirror images count and conjugates cancel imaginary parts. */
    public boolean isRealField() {
        return spectra != null || totals != null;
    }

    /** The modes to model, and those that a physical field leaves out. */
    public List<ModeStatistics> allModes() {
        return spectra == null ? modes : spectra.modes();
    }

    /** The longest wavelength in one direction. */
    public double period(ToDoubleFunction<Wavenumber> component) {
        return Wavenumber.period(Lists.map(allModes(), ModeStatistics::k), component);
    }

    public FlowData onSpan(double span, double fraction) {
        Spectra binned = requireNonNull(spectra).onSpan(span);
        References ofProfiles = new References(null, references.profiles);
        return new FlowData(mean, binned.select(fraction), binned, null, origin.onSpan(span), ofProfiles);
    }

    /** The stresses that the modelled modes should add up to. */
    public StressProfiles modelled() {
        return totals != null ? totals.resolved : ModeStatistics.total(modes, isRealField());
    }

    /** The same, with what a physical field leaves out. */
    public StressProfiles whole() {
        return totals != null ? totals.whole : ModeStatistics.total(allModes(), isRealField());
    }

    /** The same in a real field, where even listed modes bring their mirror images. */
    public StressProfiles wholeField() {
        return totals != null ? totals.whole : ModeStatistics.total(allModes(), true);
    }
}
