/** Completions, checkpoints and shards: their keys, versions and seals, and solving only what is not yet stored. */
package org.colorflow.store;
