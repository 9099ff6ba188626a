package io.tstar.plan;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.settings.ClassName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One currency's assets in use, and counts of those that the plan has to say something about. */
final class Pool {
  final List<Candidate> candidates = new ArrayList<>();
  long inUse;
  long undecided;
  long undated;
  long pricedByClass;
  long unpriced;
  long stale;

  private final Map<String, DoubleSummaryStatistics> pricesByClass = new HashMap<>();

  void add(Summary row, @Nullable NamedSuccessor named, LocalDate today) {
    inUse++;
    double price = named == null ? requireNonNullElse(row.replacementPrice(), 0.0) : named.price();
    if (price > 0) {
      pricesByClass
          .computeIfAbsent(ClassName.key(row.assetClass()), unused -> new DoubleSummaryStatistics())
          .accept(price);
    }
    LocalDate planned = Candidate.plannedDate(row, today);
    if (planned != null) {
      candidates.add(Candidate.of(row, planned, Math.max(0, price), named, today));
      stale += row.stale() ? 1 : 0;
    } else if (row.status() == Status.NEEDS_DATA) {
      undecided++;
    } else {
      undated++;
    }
  }

  Pool join(Pool other) {
    candidates.addAll(other.candidates);
    other.pricesByClass.forEach(
        (name, prices) ->
            pricesByClass
                .computeIfAbsent(name, unused -> new DoubleSummaryStatistics())
                .combine(prices));
    inUse += other.inUse;
    undecided += other.undecided;
    undated += other.undated;
    stale += other.stale;
    return this;
  }

  /** Gives each asset that has no price its class's average, once all have been added. */
  void fillPrices() {
    for (int i = 0; i < candidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      DoubleSummaryStatistics prices = pricesByClass.get(ClassName.key(candidate.assetClass()));
      if (candidate.price() == 0 && prices == null) {
        unpriced++;
      } else if (candidate.price() == 0 && prices != null) {
        pricedByClass++;
        candidates.set(i, candidate.pricedAt(Math.rint(prices.getAverage())));
      }
    }
  }
}
