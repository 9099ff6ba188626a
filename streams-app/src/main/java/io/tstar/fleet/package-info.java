/** Internal: the whole fleet as committed to the output topics, for the API to read. */
package io.tstar.fleet;
