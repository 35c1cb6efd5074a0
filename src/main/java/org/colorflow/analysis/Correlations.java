package org.colorflow.analysis;

import java.util.List;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.Probe;

/**
 * A model's exact correlations in time and between outputs.
 *
 * @param autocovariance a row for each probe and a column for each lag
 * @param covariance C X C*, for a flow over the whole section
 */
public record Correlations(List<Probe> probes, double[] lag, Matrix autocovariance, Matrix covariance) {}
