/** A scenario and its files to the inputs of the numerics, checked against each other. Defaults that depend on data are settled here. */
package org.colorflow.setup;
