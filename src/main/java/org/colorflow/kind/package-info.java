/** What every kind of inlet implements, and the plan that is made of one. Each kind has a package below this. */
package org.colorflow.kind;
