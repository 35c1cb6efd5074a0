/** From snapshots of a plane channel to its statistics. */
package org.colorflow.reduction;
