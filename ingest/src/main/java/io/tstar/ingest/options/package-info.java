/** Internal: what the user has said about a file. */
package io.tstar.ingest.options;
