/** The walls' fields, joined over a section and cleared of their false divergence. */
package org.colorflow.kind.duct.section;
