/** Blocks and linear observations to a covariance X, with its certificate. It knows nothing of flows or files. */
package org.colorflow.completion;
