/** Internal: the monitor's decisions from a batch of events, replayed in date order. */
package io.tstar.replay;
