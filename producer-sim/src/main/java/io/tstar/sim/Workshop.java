package io.tstar.sim;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.settings.Categories;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Sends quotes. Some ordinary repairs are quoted and then paid. Now and then a major repair is
 * quoted and later withdrawn, as when a second opinion finds no fault. Neither changes what a
 * vehicle costs, so the truth about the fleet is the same with quotes and without.
 */
final class Workshop {
  private static final double SHARE_OF_REPAIRS_QUOTED = 0.1;
  private static final double MAJOR_QUOTES_A_YEAR = 0.15;
  private static final double MAJOR_SHARE_OF_PRICE = 0.2;
  private static final int DAYS_OPEN = 30;

  private final List<Place> places;
  private final Dice dice;
  private final LocalDate firstDay;
  private final Deque<AssetEvent.Quoted> open = new ArrayDeque<>();
  private int quotes;

  Workshop(List<Place> places, Dice dice, LocalDate firstDay) {
    this.places = places;
    this.dice = dice;
    this.firstDay = firstDay;
  }

  /** Gives the quote, if any, that comes before this event. */
  void before(Event event, Consumer<Event> out) {
    if (event instanceof AssetEvent.Cost bill
        && Categories.REPAIR.equals(bill.category())
        && !bill.date().isBefore(firstDay)
        && bill.amount().signum() > 0
        && dice.chance(SHARE_OF_REPAIRS_QUOTED)) {
      out.accept(
          new AssetEvent.Quoted(bill.asset(), bill.id(), bill.date(), bill.amount(), null, 0));
    }
  }

  /** Gives the day's major quotes and withdrawals. */
  void act(LocalDate today, Consumer<Event> out) {
    if (today.isBefore(firstDay)) {
      return;
    }
    while (!open.isEmpty() && !open.element().date().plusDays(DAYS_OPEN).isAfter(today)) {
      AssetEvent.Quoted quote = open.remove();
      out.accept(new AssetEvent.Voided(quote.asset(), quote.id(), 1));
    }
    double perDay = MAJOR_QUOTES_A_YEAR * places.size() / Actor.DAYS_PER_YEAR;
    for (double at = dice.waitAt(perDay); at < 1; at += dice.waitAt(perDay)) {
      Truth vehicle = places.get(dice.below(places.size())).inService(today);
      if (vehicle != null) {
        double amount = MAJOR_SHARE_OF_PRICE * vehicle.curve().price * dice.factor(0.6);
        AssetEvent.Quoted quote =
            new AssetEvent.Quoted(
                vehicle.asset(),
                "QUOTE-" + ++quotes,
                today,
                BigDecimal.valueOf(10 * Math.round(amount / 10)),
                null,
                0);
        open.add(quote);
        out.accept(quote);
      }
    }
  }
}
