/** Internal: checks of everything that a monitor needs, made without running one. */
package io.tstar.doctor;
