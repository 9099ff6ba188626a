/**
 * Internal: the assets that are known so far, to which the rows of each further file are joined.
 */
package io.tstar.ingest.fleet;
