/** Text tables as people save them, and the profiles, points and spectra in them. */
package org.colorflow.io.table;
