/** Internal: chooses the years in which to replace each asset, so that every budget is kept. */
package io.tstar.budget;
