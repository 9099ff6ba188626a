/** Internal: step 2, which finds the tables among the rows, with their headings and totals. */
package io.tstar.ingest.tables;
