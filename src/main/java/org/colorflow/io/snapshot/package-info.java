/** Reads snapshots of velocity on a rectilinear grid, in the formats that solvers write. */
package org.colorflow.io.snapshot;
