/** Internal: turns the bytes of a CSV, xlsx or JSON file into rows of cells, in bounded memory. */
package io.tstar.ingest.table;
