package io.tstar.assess;

import static java.util.Objects.requireNonNullElse;

import io.tstar.ledger.MeterCheck;
import io.tstar.rule.Dealings;
import io.tstar.rule.Market;
import io.tstar.settings.Resale;
import java.util.function.DoubleUnaryOperator;

/** What an asset and its successor cost and fetch, in the money of the asset's clock. */
final class Appraisal {
  private final Resale resale;
  private final DoubleUnaryOperator value;
  private final double replacementPrice;

  Appraisal(
      Asset asset, double price, Dealings dealings, MeterCheck meter, Market market, double age) {
    double presentPrice = price * Math.pow(1 + market.inflationRate(), age);
    double usage = requireNonNullElse(meter.usage(), 0.0);
    resale =
        market.resale(Market.intensity(usage, age, MeterCheck.unitOf(asset.state.registration)));
    value = Market.valueCurve(presentPrice, resale, dealings.restated(market.inflationRate(), age));
    replacementPrice = requireNonNullElse(asset.settings().replacementPrice(), presentPrice);
  }

  double valueAt(double age) {
    return value.applyAsDouble(age);
  }

  /** The class's stated price for a successor, or else the asset's own at today's prices. */
  double replacementPrice() {
    return replacementPrice;
  }

  double successorValueAt(double age) {
    return replacementPrice * resale.share(age);
  }
}
