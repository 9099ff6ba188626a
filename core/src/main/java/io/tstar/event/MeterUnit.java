package io.tstar.event;

import io.tstar.input.BadInputException;

/** What an asset's meter counts. */
public enum MeterUnit {
  KM("km", 2_500),
  MI("mi", 1_600),
  H("h", 24);

  private final String symbol;
  private final double mostPerDay;

  MeterUnit(String symbol, double mostPerDay) {
    this.symbol = symbol;
    this.mostPerDay = mostPerDay;
  }

  public String symbol() {
    return symbol;
  }

  /** The most that a meter can plausibly gain in a day. */
  public double mostPerDay() {
    return mostPerDay;
  }

  public static MeterUnit of(String symbol) {
    for (MeterUnit unit : values()) {
      if (unit.symbol.equalsIgnoreCase(symbol)) {
        return unit;
      }
    }
    throw new BadInputException(
        "meterUnit must be km, mi or h, not " + BadInputException.quote(symbol) + ".");
  }
}
