/** The released library, and nothing else. A program written against these types runs on every later release. */
package org.colorflow.workflow;
