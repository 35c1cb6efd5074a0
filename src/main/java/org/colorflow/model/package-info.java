/** A flow with its statistics, or a user's system, to operators, closures and completed models. */
package org.colorflow.model;
