package io.tstar.rule;

import io.tstar.settings.Resale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;

/**
 * An asset's value by age. Valuations override the class's method: the curve passes through each,
 * keeps the method's shape between them, and after the last one falls as the method would.
 */
final class ResaleCurve implements DoubleUnaryOperator {
  private final double price;
  private final Resale method;
  private final NavigableMap<Double, Double> valuations;

  /** Takes valuations by age. */
  ResaleCurve(double price, Resale method, NavigableMap<Double, Double> valuations) {
    this.price = price;
    this.method = method;
    this.valuations = valuations;
  }

  @Override
  public double applyAsDouble(double age) {
    if (valuations.isEmpty()) {
      return price * method.share(age);
    }
    Map.Entry<Double, Double> before = valuations.floorEntry(age);
    Map.Entry<Double, Double> after = valuations.higherEntry(age);
    double from = before == null ? 0 : before.getKey();
    double shareFrom = method.share(from);
    double valueFrom =
        before != null ? before.getValue() : shareFrom > 0 ? price * shareFrom : price;
    if (after == null) {
      return shareFrom > 0 ? valueFrom * (method.share(age) / shareFrom) : valueFrom;
    }
    double fall = shareFrom - method.share(after.getKey());
    double progress =
        fall > 0 ? (shareFrom - method.share(age)) / fall : (age - from) / (after.getKey() - from);
    return valueFrom + (after.getValue() - valueFrom) * progress;
  }
}
