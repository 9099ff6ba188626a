/** Internal: the figures about a whole fleet that the dashboard and the mailed report show. */
package io.tstar.dashboard;
