/** Internal: the tstar command. */
package io.tstar.cli;
