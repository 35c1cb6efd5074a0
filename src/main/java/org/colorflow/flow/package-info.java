/** A geometry, its bases and its mean flow. Only a geometry knows its walls and symmetries. */
package org.colorflow.flow;
