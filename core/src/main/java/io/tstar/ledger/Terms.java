package io.tstar.ledger;

import io.tstar.settings.Categories;
import io.tstar.store.Stamp;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a book's figures depend on besides the events. When it changes, the book is drawn up again
 * from the ledger.
 *
 * @param categoryStamp changes whenever {@code categories} maps some word differently
 */
public record Terms(
    PeriodCalendar calendar, @Nullable String currency, Categories categories, long categoryStamp) {

  long stamp() {
    long stamp = Stamp.with(categoryStamp, calendar.start().toEpochDay());
    return Stamp.with(Stamp.with(stamp, calendar.months()), Objects.hashCode(currency));
  }
}
