/**
 * Replacement policies for machines that wear through condition levels, in parallel or in series.
 *
 * <pre>{@code
 * Wear wear = new Wear.Independent(new double[][] {{0.4, 0.3, 0.3}, {0, 0.3, 0.7}, {0, 0, 1}});
 * MarkovPolicy policy = new MarkovModel(2, new double[] {2, 3, 7}, 4, 0.2, wear).solve(5);
 * policy.longRun(new int[] {1, 3}).action(); // [0, 1]: replace the second machine
 * }</pre>
 */
package io.tstar.markov;
