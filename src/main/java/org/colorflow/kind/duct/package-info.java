/** The inlet with side walls: how it is read, stored and reported. */
package org.colorflow.kind.duct;
