/** Internal: the markov rule, which decides on an asset's condition and learns how it wears. */
package io.tstar.condition;
