package org.colorflow.report;

import java.util.List;
import org.colorflow.ensemble.Comparison;
import org.colorflow.io.Csv;

/** How an ensemble's moments and probes are named, tabulated and drawn. */
public interface Layout {
    /** One output whose autocovariance is gathered. */
    record Probe(String component, double y, String label) {}

    List<Probe> probes();

    /** The energy in the data; NaN if they do not give it. */
    double energy();

    /** From one comparison for each group of moments but the energy. */
    Csv stressTable(List<Comparison> profiles);

    List<Figure> stressFigures(List<Comparison> profiles);
}
