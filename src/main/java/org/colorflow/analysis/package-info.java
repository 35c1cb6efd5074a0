/** What models and finished ensembles say, as records. It draws and writes nothing. */
package org.colorflow.analysis;
