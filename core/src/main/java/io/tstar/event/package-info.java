/** Internal: the events that tstar accepts, and their JSON form. */
package io.tstar.event;
