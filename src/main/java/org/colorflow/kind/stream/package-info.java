/** A uniform stream with isotropic turbulence, on a patch of any shape. docs/free-stream.md gives its equations. */
package org.colorflow.kind.stream;
