package io.tstar.sim;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Delivers events with the chosen {@link Disorder}, holding back those due on later days. */
final class Courier {
  private static final int LONGEST_DELAY_DAYS = 45;

  /** An event on its way; a follow-up repeats, corrects or withdraws another. */
  record Delivery(Event event, boolean followUp) {}

  private final Disorder disorder;
  private final Dice dice;
  private final NavigableMap<Long, List<Delivery>> held = new TreeMap<>();

  Courier(Disorder disorder, Dice dice) {
    this.disorder = disorder;
    this.dice = dice;
  }

  void send(Event event, long day, Consumer<Delivery> out) {
    Event first = event;
    if (event instanceof AssetEvent.Cost cost) {
      if (dice.chance(disorder.corrected())) {
        first =
            copy(cost, cost.id(), Actor.money(cost.amount().doubleValue() * dice.factor(0.5)), 0);
        hold(new Delivery(copy(cost, cost.id(), cost.amount(), 1), true), day);
      }
      if (dice.chance(disorder.voided())) {
        String id = cost.id() + "B";
        out.accept(new Delivery(copy(cost, id, cost.amount(), 0), false));
        hold(new Delivery(new AssetEvent.Voided(cost.asset(), id, 1), true), day);
      }
    }
    if (dice.chance(disorder.repeated())) {
      hold(new Delivery(first, true), day);
    }
    if (dice.chance(disorder.late())) {
      hold(new Delivery(first, false), day);
    } else {
      out.accept(new Delivery(first, false));
    }
  }

  /** Delivers what is due by this day. */
  void release(long day, Consumer<Delivery> out) {
    while (!held.isEmpty() && held.firstKey() <= day) {
      held.pollFirstEntry().getValue().forEach(out);
    }
  }

  private void hold(Delivery delivery, long day) {
    long due = day + 1 + dice.below(LONGEST_DELAY_DAYS);
    held.computeIfAbsent(due, unused -> new ArrayList<>()).add(delivery);
  }

  private static AssetEvent.Cost copy(
      AssetEvent.Cost cost, String id, BigDecimal amount, long revision) {
    return new AssetEvent.Cost(
        cost.asset(),
        id,
        cost.date(),
        amount,
        cost.category(),
        cost.meter(),
        cost.currency(),
        revision);
  }
}
