/** Internal: step 3, which decides what each column of a table holds. */
package io.tstar.ingest.columns;
