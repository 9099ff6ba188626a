package io.tstar.assess;

import static java.util.Objects.requireNonNull;

/**
 * The largest repair bill worth paying. Repairing leaves the owner with a working asset, less the
 * bill. Not repairing leaves what the asset fetches as it is.
 *
 * @param worth of the working asset to its owner: its resale value, and what keeping it saves
 */
record RepairLimit(double worth, double unrepairedValue) {
  static final String REPAIR = "REPAIR";
  static final String REPLACE = "REPLACE";

  double amount() {
    return requireNonNull(Findings.cents(Math.max(0, worth - unrepairedValue)));
  }

  /** What paying this bill gains against replacing; negative if it loses. */
  double gain(double bill) {
    return requireNonNull(Findings.cents(worth - unrepairedValue - bill));
  }

  String decision(double bill) {
    return bill > amount() ? REPLACE : REPAIR;
  }
}
