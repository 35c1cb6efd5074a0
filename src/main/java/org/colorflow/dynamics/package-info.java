/** X to a filter and a stochastic linear system, with its exact statistics and frequency responses. */
package org.colorflow.dynamics;
