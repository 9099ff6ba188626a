/** Internal: the replacement rules of the literature, applied to a live asset. */
package io.tstar.published;
