/** A thin shell that spreads shards over Apache Spark. */
package org.colorflow.spark;
