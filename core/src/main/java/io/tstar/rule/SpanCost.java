package io.tstar.rule;

/**
 * A cost that built up over several periods, such as a year's or a life's total. Its ends are
 * counted in periods since the asset entered service.
 */
public record SpanCost(String category, double start, double end, double amount) {
  /** The part of the amount that falls in this period when it is spread evenly. */
  public double amountIn(int period) {
    return amount
        * Math.max(0, Math.min(end, period + 1) - Math.max(start, period))
        / (end - start);
  }
}
