/** One block of a mode on its random path, in either precision. */
package org.colorflow.synthesis.path;
