/** Evaluates a wind's modes on planes that are oblique to it, and between its steps. */
package org.colorflow.kind.wind.field;
