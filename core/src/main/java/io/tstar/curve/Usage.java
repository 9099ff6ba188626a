package io.tstar.curve;

import java.util.Arrays;

/** Use against age in periods: the readings joined by lines, then on at their average rate. */
final class Usage {
  private final double[] readings;

  Usage(double[] readings) {
    this.readings = readings;
  }

  double at(double age) {
    int periods = readings.length;
    if (age >= periods) {
      return readings[periods - 1] * age / periods;
    }
    int period = (int) age;
    return before(period) + (readings[period] - before(period)) * (age - period);
  }

  /** The first age at which this much use, above 0, is reached. */
  double ageAt(double use) {
    for (int k = 0; k < readings.length; k++) {
      if (readings[k] >= use) {
        return k + (use - before(k)) / (readings[k] - before(k));
      }
    }
    return readings.length * use / readings[readings.length - 1];
  }

  /** How many periods passed before the first use. */
  int idlePeriods() {
    int idle = 0;
    while (idle < readings.length && readings[idle] == 0) {
      idle++;
    }
    return idle;
  }

  Usage upTo(int periods) {
    return new Usage(Arrays.copyOf(readings, periods));
  }

  private double before(int period) {
    return period == 0 ? 0 : readings[period - 1];
  }
}
