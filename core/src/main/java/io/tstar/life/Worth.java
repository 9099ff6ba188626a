package io.tstar.life;

import io.tstar.input.BadInputException;

/**
 * What a working asset is worth to its owner: what it saves against a successor for as long as it
 * is best kept, plus its resale value then. That is never below its resale value today.
 *
 * @param keepYears the further years for which it is best kept; the fewest, on a tie
 */
public record Worth(double amount, int keepYears) {

  /**
   * The worth of an asset that has served {@code age} whole years. Costs fall at each year's end.
   *
   * @param successorAnnualCost the least annual cost of what would replace it
   */
  public static Worth of(
      CostTable table, int age, double successorAnnualCost, double interestRate) {
    Interest.check(interestRate);
    if (age < 0 || age > table.years()) {
      throw new BadInputException(
          "age must be from 0 to " + table.years() + ", the table's last year, not " + age + ".");
    }
    if (!Double.isFinite(successorAnnualCost)) {
      throw new BadInputException("successorAnnualCost must be a finite number.");
    }
    Worth best = new Worth(table.resaleValue(age), 0);
    double discount = 1;
    double saved = 0;
    for (int year = age + 1; year <= table.years(); year++) {
      discount /= 1 + interestRate;
      saved += (successorAnnualCost - table.runningCost(year)) * discount;
      double amount = saved + table.resaleValue(year) * discount;
      if (Amounts.exceeds(amount, best.amount)) {
        best = new Worth(amount, year - age);
      }
    }
    return best;
  }

  /** The largest repair bill worth paying, when the asset would fetch this much unrepaired. */
  public double repairLimit(double unrepairedValue) {
    return Math.max(0, amount - Amounts.checked(unrepairedValue, "unrepairedValue"));
  }
}
