package io.tstar.adaptive;

/**
 * What turns costs as they were booked into constant money per year of full work. Evidence cannot
 * be adjusted by each asset, since both rates are learned from it. Each depends on age alone, so
 * the class's sums are adjusted instead, one band of age at a time.
 *
 * @param forceOfInflation the logarithm of one plus the yearly rate
 * @param decline the yearly fall in the logarithm of use
 */
record Adjustment(double forceOfInflation, double decline) {
  static final Adjustment NONE = new Adjustment(0, 0);

  /** Even the last spare in the yard does this share of a new asset's work. */
  private static final double LEAST_USE = 0.1;

  /** What brings an amount of this age back to the money of the purchase. */
  double money(double age) {
    return Math.exp(-forceOfInflation * age);
  }

  /** The work of a year at this age, where a new asset's is 1. */
  double use(double age) {
    return decline == 0 ? 1 : Math.max(LEAST_USE, Math.exp(-decline * age));
  }
}
