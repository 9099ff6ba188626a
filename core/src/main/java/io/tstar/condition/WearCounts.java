package io.tstar.condition;

import io.tstar.rule.AssetHistory.Inspection;
import java.util.Arrays;
import java.util.List;

/**
 * How often kept machines moved between levels in one period, and the chances that follow.
 *
 * <p>Position 0 is the number of moves, and position 1 + rise x levels + from counts each kind, so
 * the rare long jumps are trailing zeros. A renewal, or a fall in level, which is an unreported
 * one, says nothing about wear and is skipped. A rise over several periods is spread evenly over
 * them: that keeps the mean pace of wear, and understates its spread.
 *
 * <p>Each level's chances are a Dirichlet posterior mean whose prior is the class's distribution of
 * rises over all levels, so a level that is seldom or never seen wears as the others do.
 */
final class WearCounts {
  /** The prior's weight in each level's chances, in moves. */
  private static final double PRIOR_MOVES = 5;

  private final int levels;
  private final long[] counts;

  WearCounts(int levels) {
    this(levels, new long[0]);
  }

  WearCounts(int levels, long[] counts) {
    this.levels = levels;
    this.counts = counts;
  }

  static long[] count(int levels, List<Inspection> inspections) {
    long[] counts = new long[0];
    for (int i = 1; i < inspections.size(); i++) {
      Inspection before = inspections.get(i - 1);
      Inspection after = inspections.get(i);
      if (after.replaced() || after.level() < before.level()) {
        continue;
      }
      int start = Math.min(before.level(), levels) - 1;
      int rise = Math.min(after.level(), levels) - 1 - start;
      int gap = after.period() - before.period();
      int from = start;
      for (int step = 1; step <= gap; step++) {
        int to = start + (int) Math.round((double) rise * step / gap);
        int position = position(levels, from, to - from);
        if (position >= counts.length) {
          counts = Arrays.copyOf(counts, position + 1);
        }
        counts[0]++;
        counts[position]++;
        from = to;
      }
    }
    return counts;
  }

  /** The moves seen from levels that can still get worse. */
  long moves() {
    return counts.length == 0 ? 0 : counts[0] - seen(levels - 1, 0);
  }

  double[][] chances() {
    // Before any data a machine is as likely to stay as to rise by one, with the weight of a move.
    double[] pooled = new double[Math.max(2, levels)];
    pooled[0] = 0.5;
    pooled[1] = 0.5;
    for (int from = 0; from < levels - 1; from++) {
      for (int rise = 0; from + rise < levels; rise++) {
        pooled[rise] += (double) seen(from, rise);
      }
    }
    double pooledMoves = Arrays.stream(pooled).sum();
    double[][] chances = new double[levels][levels];
    for (int from = 0; from < levels; from++) {
      double[] row = chances[from];
      for (int rise = 0; rise < pooled.length; rise++) {
        row[Math.min(from + rise, levels - 1)] +=
            (double) seen(from, rise) + PRIOR_MOVES * pooled[rise] / pooledMoves;
      }
      double weight = Arrays.stream(row).sum();
      Arrays.setAll(row, to -> row[to] / weight);
    }
    return chances;
  }

  private long seen(int from, int rise) {
    int position = position(levels, from, rise);
    // Sums taken while corrections are in flight can dip below zero.
    return position < counts.length ? Math.max(0, counts[position]) : 0;
  }

  private static int position(int levels, int from, int rise) {
    return 1 + rise * levels + from;
  }
}
