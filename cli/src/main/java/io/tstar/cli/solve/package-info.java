/** Internal: the solve command, and how each kind of problem is read and shown. */
package io.tstar.cli.solve;
