package io.tstar.settings;

import io.tstar.input.Limits;
import io.tstar.input.Section;
import org.jspecify.annotations.Nullable;

/**
 * The fleet's own limits, of which the first to be reached raises the alert.
 *
 * @param maxAgeYears counted from entering service with this fleet
 * @param maxMeter in each asset's own unit, over all the meters that it has had
 */
public record Policy(@Nullable Double maxAgeYears, @Nullable Double maxMeter) {
  static Policy read(Section section) {
    section.allowing("maxAgeYears", "maxMeter");
    return new Policy(
        section.has("maxAgeYears")
            ? section.number("maxAgeYears", 0, 0.1, Limits.HISTORY_YEARS)
            : null,
        section.has("maxMeter") ? section.number("maxMeter", 0, 1, Limits.METER) : null);
  }
}
