/** Internal: step 4, which reads cells as dates and numbers by the conventions of their column. */
package io.tstar.ingest.values;
