package io.tstar.published;

import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import io.tstar.life.CostTable;

/** Reads a model's table of years from settings or a problem. */
public final class CostTables {
  private CostTables() {}

  /** The section's price, runningCosts and resaleValues; the last are 0 when absent. */
  public static CostTable read(Section section) {
    double price = section.number("price");
    double[] running = section.numbers("runningCosts");
    double[] resale =
        section.has("resaleValues") ? section.numbers("resaleValues") : new double[running.length];
    try {
      return new CostTable(price, running, resale);
    } catch (BadInputException e) {
      // The table's complaints begin with the key, and lack only the path to it.
      throw new BadInputException(section.pathOf("") + e.getMessage(), e);
    }
  }
}
