/** Internal: what is recorded of each import, so that it can be listed and undone. */
package io.tstar.imports;
