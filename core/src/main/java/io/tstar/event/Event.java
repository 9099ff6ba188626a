package io.tstar.event;

import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to an asset or a group. Constructors refuse unusable values with a {@link
 * BadInputException}, so an event that exists can be booked.
 */
public sealed interface Event permits AssetEvent, GroupEvent {
  /** The id of the asset or group. */
  String subject();

  /** The day on which it happened, or null for an event that has none, such as a void. */
  default @Nullable LocalDate date() {
    return null;
  }

  /** Refuses an event dated too far past {@code today}, or so long before it that it is a slip. */
  default void requireNotFuture(LocalDate today) {
    LocalDate date = date();
    if (date != null && date.getYear() < today.getYear() - Limits.HISTORY_YEARS) {
      throw new BadInputException(
          "The date "
              + date
              + " is past the limit of "
              + Limits.HISTORY_YEARS
              + " years of history.");
    }
    if (date != null && date.isAfter(today) && date.isAfter(today.plusDays(Limits.FUTURE_DAYS))) {
      throw new BadInputException(
          "The date " + date + " is over " + Limits.FUTURE_DAYS + " days in the future.");
    }
  }
}
