/**
 * Internal: step 1 of reading a file, which turns its bytes into rows of cells in bounded memory.
 */
package io.tstar.ingest.rows;
