package io.tstar.sim;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the simulator knows of a vehicle and the monitor does not.
 *
 * @param sold the day of its sale, which may be still to come
 * @param bestAgeYears null if its average cost has no minimum
 */
public record Truth(
    String asset,
    String assetClass,
    LocalDate inService,
    LocalDate sold,
    boolean lemon,
    @Nullable Double bestAgeYears,
    TrueCurve curve) {

  /** Its age as the monitor counts it. */
  public double ageYears(LocalDate day) {
    return (ChronoUnit.DAYS.between(inService, day) + 1) / Actor.DAYS_PER_YEAR;
  }

  public boolean isInService(LocalDate day) {
    return !day.isBefore(inService) && day.isBefore(sold);
  }

  /** Whether it is older on this day than its best age. */
  public boolean isPastBestAge(LocalDate day) {
    return bestAgeYears != null && ageYears(day) > bestAgeYears;
  }
}
