/** Internal: where a file's events go, and the account of what was understood. */
package io.tstar.ingest.report;
