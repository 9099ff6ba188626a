/** Internal: what a check of the monitor's surroundings found. */
package io.tstar.health;
