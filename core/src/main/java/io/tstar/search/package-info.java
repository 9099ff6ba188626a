/** Internal: the one-variable search that the models share. */
package io.tstar.search;
