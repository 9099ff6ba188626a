/** Internal: the files that a command is given, from their flags to their replay. */
package io.tstar.cli.input;
