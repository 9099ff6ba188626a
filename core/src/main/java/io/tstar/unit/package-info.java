/** Internal: live groups and series lines, as state machines with no clock of their own. */
package io.tstar.unit;
