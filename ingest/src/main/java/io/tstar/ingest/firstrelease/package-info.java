/**
 * Internal: what the first release booked for a row, so that importing a file again never counts it
 * twice. Nothing here may change, since users' topics hold these ids.
 */
package io.tstar.ingest.firstrelease;
