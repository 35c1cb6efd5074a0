/** OpenFOAM's meshes, dictionaries and boundary data. */
package org.colorflow.io.foam;
