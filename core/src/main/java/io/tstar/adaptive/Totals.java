package io.tstar.adaptive;

import io.tstar.rule.AssetHistory;
import io.tstar.rule.SpanCost;
import io.tstar.settings.Categories;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the stretches of an asset's life for which its wear is known only in total. The history
 * spreads such a total evenly, but that evenness must not be mistaken for something observed.
 */
final class Totals {
  /** A total over more years than this hides how costs grew within it. */
  private static final double LONG_YEARS = 2.5;

  private Totals() {}

  /** The periods from {@code from} up to, but not including, {@code to}. */
  record Stretch(int from, int to) {
    int length() {
      return to - from;
    }

    boolean isLong(double periodYears) {
      return length() * periodYears > LONG_YEARS;
    }

    double sum(double[] series) {
      double sum = 0;
      for (int k = from; k < to; k++) {
        sum += series[k];
      }
      return sum;
    }
  }

  /** The stretches in order. A span that is small beside the bills within it makes none. */
  static List<Stretch> of(AssetHistory history) {
    if (history.spans().isEmpty()) {
      return List.of();
    }
    int periods = history.periods();
    double[] spread = new double[periods];
    List<Stretch> spans = new ArrayList<>();
    for (SpanCost span : history.spans()) {
      if (!Categories.isSteady(span.category())) {
        for (int k = (int) span.start(); k < Math.min(periods, span.end()); k++) {
          spread[k] += span.amountIn(k);
        }
        int from = Math.max(history.firstObserved(), (int) Math.round(span.start()));
        spans.add(new Stretch(from, Math.min(periods, (int) Math.round(span.end()))));
      }
    }
    spans.removeIf(span -> span.length() < 2 || span.sum(spread) < wear(history, span) / 3);
    spans.sort(Comparator.comparingInt(Stretch::from));
    List<Stretch> merged = new ArrayList<>();
    for (Stretch span : spans) {
      Stretch last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && span.from < last.to) {
        merged.set(merged.size() - 1, new Stretch(last.from, Math.max(last.to, span.to)));
      } else {
        merged.add(span);
      }
    }
    return merged;
  }

  private static double wear(AssetHistory history, Stretch stretch) {
    return history.costs().entrySet().stream()
        .filter(category -> !Categories.isSteady(category.getKey()))
        .mapToDouble(category -> stretch.sum(category.getValue()))
        .sum();
  }
}
