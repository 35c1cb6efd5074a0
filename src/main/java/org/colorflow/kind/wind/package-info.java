/** The inlet of an atmosphere: its standards and tables, its modes, and its figures. */
package org.colorflow.kind.wind;
