/** VTK's XML files, for ParaView. */
package org.colorflow.io.vtk;
