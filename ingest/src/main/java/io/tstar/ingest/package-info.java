/** Internal: reads fleets' files as events. */
package io.tstar.ingest;
