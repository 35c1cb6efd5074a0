/** Colorflow: stochastic turbulence models from covariance completion. The two exceptions are released API; the rest is what every package may use, and is not. */
package org.colorflow;
