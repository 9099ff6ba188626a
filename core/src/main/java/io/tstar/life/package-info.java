/**
 * Economic life: the age at which an asset's equivalent annual cost is lowest, from a table of
 * years ({@link io.tstar.life.EconomicLife}) or a cost rate ({@link io.tstar.life.ContinuousLife}),
 * and when to switch to another model ({@link io.tstar.life.Challenge}). Unusable arguments give an
 * {@link java.lang.IllegalArgumentException} that names the argument.
 */
package io.tstar.life;
