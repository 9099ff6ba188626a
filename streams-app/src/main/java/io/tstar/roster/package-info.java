/** Internal: how the instances that share a topic prefix know of each other. */
package io.tstar.roster;
