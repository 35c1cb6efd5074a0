/** Result records to tables, summary.json, figures and the page. It knows nothing of scenarios or stored work. */
package org.colorflow.report;
