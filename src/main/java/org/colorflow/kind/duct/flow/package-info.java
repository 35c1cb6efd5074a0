/** An outline's walls, its mean and stresses, and the layout of its walls' fields. */
package org.colorflow.kind.duct.flow;
