package io.tstar.published;

import io.tstar.input.Section;
import io.tstar.input.Words;
import io.tstar.life.EconomicLife;
import io.tstar.life.Interest;
import io.tstar.settings.ClassSettings;

/**
 * The model that would replace a class's assets, from its {@code challenger} settings.
 *
 * @param capacity the work of one successor, in assets of the class
 */
record Successor(String name, double capacity, EconomicLife life) {
  static Successor read(ClassSettings settings) {
    if (!settings.source().has("challenger")) {
      throw settings
          .source()
          .error(
              "challenger",
              "is missing; the challenger rule needs the successor's price and runningCosts");
    }
    Section section =
        settings
            .source()
            .section("challenger")
            .allowing("name", "capacity", "price", "runningCosts", "resaleValues");
    Interest interest = new Interest(settings.interestRate(), Interest.CostTiming.END);
    return new Successor(
        Words.printable(section.text("name", "the successor")),
        section.number("capacity", 1, 0.001, 1_000),
        EconomicLife.of(CostTables.read(section), interest));
  }

  /** The least annual cost of doing one asset's work. */
  double annualCost() {
    return life.annualCost() / capacity;
  }
}
