/** YAML to validated records, which also give the schema and the template. */
package org.colorflow.scenario;
