/** The inlet of a channel, an open channel, a pipe or a boundary layer. */
package org.colorflow.kind.wall;
