/** Stresses and spectra, what makes them realizable, and their sources. It knows nothing of operators or files. */
package org.colorflow.statistics;
