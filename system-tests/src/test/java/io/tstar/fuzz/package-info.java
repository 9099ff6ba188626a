/** Internal: what bench/fuzz runs, and the tests that replay its seeds and findings. */
package io.tstar.fuzz;
