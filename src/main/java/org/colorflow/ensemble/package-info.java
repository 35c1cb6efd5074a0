/** Integrators, noise, running sums, error bars, and the choice of step and length. It knows nothing of flows or files. */
package org.colorflow.ensemble;
