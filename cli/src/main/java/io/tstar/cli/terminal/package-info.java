/** Internal: what a command prints, and where. */
package io.tstar.cli.terminal;
