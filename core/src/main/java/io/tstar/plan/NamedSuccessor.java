package io.tstar.plan;

import static java.util.Objects.requireNonNullElse;

import io.tstar.input.Section;
import io.tstar.life.EconomicLife;
import io.tstar.life.Interest;
import io.tstar.published.CostTables;
import io.tstar.settings.ClassSettings;
import java.util.Optional;

/**
 * The model that a class under the challenger rule switches to, per asset that it replaces. That
 * rule's best age says when to switch, and nothing of how long the successor is kept.
 *
 * @param resale its value at the end of {@code life} years
 */
record NamedSuccessor(double price, double resale, int life) {
  static Optional<NamedSuccessor> of(ClassSettings settings) {
    if (!settings.rule().equals("challenger")) {
      return Optional.empty();
    }
    Section model = settings.source().section("challenger");
    double capacity = model.number("capacity", 1, 0.001, 1_000);
    EconomicLife life =
        EconomicLife.of(
            CostTables.read(model), new Interest(settings.interestRate(), Interest.CostTiming.END));
    return Optional.of(
        new NamedSuccessor(
            requireNonNullElse(settings.replacementPrice(), model.number("price") / capacity),
            life.years().get(life.bestYear() - 1).resaleValue() / capacity,
            life.bestYear()));
  }
}
