package org.colorflow.statistics;

/** Measured spectra along x and along z, with the stresses that they belong to. */
public record LineSpectraPair(double reTau, LineSpectra alongX, LineSpectra alongZ, StressProfiles profiles) {}
