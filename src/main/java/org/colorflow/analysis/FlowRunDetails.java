package org.colorflow.analysis;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.Comparison;
import org.colorflow.flow.Basis;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CompletedFlow;
import org.colorflow.statistics.Spectra;
import org.colorflow.statistics.StressProfiles;
import org.jspecify.annotations.Nullable;

/**
 * What only a flow's run has.
 *
 * @param spectra of a physical field, along x and along z
 * @param autocovarianceOfU of a list of modes, exact, with a row for each height and a column for each lag
 */
public record FlowRunDetails(
        StressProfiles simulated,
        List<PremultipliedSpectra> spectra,
        @Nullable Matrix autocovarianceOfU) {
    static FlowRunDetails of(
            CompletedFlow flow, Averages averages, List<double[]> schemeByPart, double[] lag, Workers workers) {
        StressProfiles simulated = flow.moments().profilesOf(averages.moments().mean());
        Spectra spectra = flow.data().spectra();
        if (spectra != null) {
            SpectraCheck check = new SpectraCheck(
                    flow, averages, schemeByPart, flow.ensemble().steadyMomentsByPart(workers));
            PremultipliedSpectra alongX = check.along("x", spectra.kx(), spectra.kxWidth(), Wavenumber::kx);
            PremultipliedSpectra alongZ = check.along("z", spectra.kz(), spectra.kzWidth(), Wavenumber::kz);
            return new FlowRunDetails(simulated, List.of(alongX, alongZ), null);
        }
        if (lag.length < 2) {
            return new FlowRunDetails(simulated, List.of(), null);
        }
        List<Matrix> byPart = workers.map(flow.ensemble().parts(), part -> {
            Matrix u = Basis.component(part.system().output(), 0);
            return part.system().withOutput(u).autocovariance(lag[1], lag.length);
        });
        return new FlowRunDetails(
                simulated, List.of(), byPart.stream().reduce(Matrix::plus).orElseThrow());
    }

    /** The profiles to verify beyond the totals. */
    List<Comparison> comparisons() {
        return Lists.flatMap(
                spectra, each -> each.k().length > 0 ? each.results().values() : List.of());
    }
}
