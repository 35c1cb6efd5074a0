/** One class for each command: read, compute, report. It knows nothing of the terminal or of Spark. */
package org.colorflow.job;
