/** Internal: runs the topology, the API and the notifiers as one monitor. */
package io.tstar.monitor;
