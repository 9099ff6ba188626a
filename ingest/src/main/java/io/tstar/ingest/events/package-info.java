/** Internal: step 5, which turns the values of each row into events. */
package io.tstar.ingest.events;
