package io.tstar.rule;

import io.tstar.event.MeterUnit;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Resale;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a class's assets are bought and sold for, as given in the settings or as learned. */
public interface Market {
  /** The yearly inflation that was learned. It is 0 when the settings give a rate. */
  double inflationRate();

  /** The share of the price, in constant money, for an asset of this {@link #intensity}. */
  Resale resale(double intensity);

  /** "settings", "sales", "type" or "default". */
  String resaleSource();

  /** The age at which the fleet has sold this class's assets, if it has sold enough to tell. */
  @Nullable Double habitYears();

  /** An asset's value by age. The price and the dealings must be in one year's money. */
  default DoubleUnaryOperator value(double price, Dealings dealings, double intensity) {
    return valueCurve(price, resale(intensity), dealings);
  }

  static DoubleUnaryOperator valueCurve(double price, Resale resale, Dealings dealings) {
    return new ResaleCurve(price, resale, dealings.knownValues());
  }

  /** Yearly use as a multiple of what is common for the unit, or NaN if there is none to show. */
  static double intensity(double usage, double years, MeterUnit unit) {
    return usage > 0 && years > 0 ? usage / years / commonYearlyUse(unit) : Double.NaN;
  }

  /** A common year's use. It puts kilometres, miles and hours on one scale. */
  static double commonYearlyUse(MeterUnit unit) {
    return switch (unit) {
      case KM -> 25_000;
      case MI -> 25_000 / 1.609344;
      default -> 1_500;
    };
  }

  /** The market of a rule that learns none. */
  static Market of(ClassSettings settings) {
    return new Market() {
      @Override
      public double inflationRate() {
        return 0;
      }

      @Override
      public Resale resale(double intensity) {
        return settings.resale();
      }

      @Override
      public String resaleSource() {
        return settings.isDefault("resale") ? "default" : "settings";
      }

      @Override
      public @Nullable Double habitYears() {
        return null;
      }
    };
  }
}
