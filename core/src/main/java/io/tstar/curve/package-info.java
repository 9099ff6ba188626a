/**
 * Cost curves: fit an asset's average cost against its age or meter, and find the age at which it
 * is lowest. Start from {@link io.tstar.curve.CostHistory}.
 */
package io.tstar.curve;
