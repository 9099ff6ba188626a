package io.tstar.sim;

import io.tstar.event.Event;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.function.Consumer;

/** Something in the fleet that makes events on days of its own choosing. */
interface Actor {
  double DAYS_PER_YEAR = 365.25;
  long NEVER = Long.MAX_VALUE;

  /** The epoch day on which it next acts, or {@link #NEVER}. */
  long nextDay();

  /** Makes the events of {@link #nextDay}, which then moves on. */
  void act(LocalDate today, Consumer<Event> out);

  static BigDecimal money(double amount) {
    return BigDecimal.valueOf(Math.round(amount * 100), 2);
  }

  static long days(double years) {
    return (long) (years * DAYS_PER_YEAR);
  }
}
