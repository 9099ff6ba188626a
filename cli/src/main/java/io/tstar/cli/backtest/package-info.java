/**
 * Internal: the backtest command, which compares rules on simulated fleets or on a fleet's past.
 */
package io.tstar.cli.backtest;
