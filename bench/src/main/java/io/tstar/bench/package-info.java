/** Internal: the benchmarks. Each bar is a ratio of two measurements from one run. */
package io.tstar.bench;
