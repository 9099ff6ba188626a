/** Internal: inflation, resale values and habits, learned from a fleet's purchases and sales. */
package io.tstar.market;
