/** NumPy and MATLAB files, and the spectra, references and systems in them. */
package org.colorflow.io.array;
