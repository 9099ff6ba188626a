/**
 * When to replace a whole group of items that fail suddenly, and whether that beats replacing each
 * as it fails.
 *
 * <pre>{@code
 * GroupPlan plan = new GroupModel(100, 5, 100, new FailureModel.Weibull(2.5, 1000)).solve();
 * plan.interval();  // about 478
 * plan.groupPays(); // true
 * }</pre>
 */
package io.tstar.group;
