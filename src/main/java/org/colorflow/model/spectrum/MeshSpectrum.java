package org.colorflow.model.spectrum;

import java.util.function.ToDoubleFunction;
import org.colorflow.Digest;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.LineSpectraPair;
import org.jspecify.annotations.Nullable;

/**
 * The completion of the modes that a solver's mesh holds, as it is posed.
 *
 * @param mean the flow, at the Reynolds number of the thinnest wall layer that the mesh can tell from its own
 * @param weights by which each mode's prior is multiplied
 * @param carried the share of each wave of the given flow that the mesh holds
 * @param addedToWw the share of each mode's uu that inflow will add to its ww
 * @param rows the only distances from the wall at which the stresses matter, ascending; none if all do
 * @param subgridKept how much the waves that the mesh does not hold count toward the stresses that the modes get, from 0 to 1
 * @param spectra measured ones to match, band by band
 * @param states the most that a block keeps, unless the user says
 * @param stencil on which the modes are divergence-free
 */
public record MeshSpectrum(
        MeanFlow mean,
        ModeGrid grid,
        Reweighting weights,
        ToDoubleFunction<Wavenumber> carried,
        ToDoubleFunction<Wavenumber> addedToWw,
        double[] rows,
        double subgridKept,
        @Nullable LineSpectraPair spectra,
        int states,
        Stencil stencil) {
    /** Rounded, so that it is the same on every machine. */
    public Digest addTo(Digest key) {
        grid.bins()
                .forEach(bin -> key.add(
                                Vectors.map(weights.weights(bin.k(), new double[] {1, 0}), weight -> (float) weight))
                        .add((float) carried.applyAsDouble(bin.k()), (float) addedToWw.applyAsDouble(bin.k())));
        String ofSpectra = spectra == null ? "" : spectra.key();
        float reTau = (float) mean.reTau();
        grid.addTo(key).add(reTau, subgridKept, stencil.width());
        return key.add(rows).add(ofSpectra);
    }
}
