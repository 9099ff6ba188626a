/** Internal: simulated fleets whose true cost curves are known. */
package io.tstar.sim;
