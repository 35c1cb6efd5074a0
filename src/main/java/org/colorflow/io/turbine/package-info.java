/** The files that wind turbine codes read their wind from. */
package org.colorflow.io.turbine;
