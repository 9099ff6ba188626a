package io.tstar.sim;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.Event;
import io.tstar.sim.Courier.Delivery;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A running simulation. Each vehicle, group and line waits in a calendar under the day of its next
 * event, so memory follows the number of assets and not of events. The same spec and seed give the
 * same events, however the calls to {@link #advanceTo} divide the time. Not thread-safe.
 */
public final class Fleet {
  private static final int DISORDER = -1;
  private static final int READINGS = -2;
  private static final int QUOTES = -3;

  private final FleetSpec spec;
  private final List<ClassModel> classes;
  private final List<Place> places = new ArrayList<>();
  private final NavigableMap<Long, List<Actor>> calendar = new TreeMap<>();
  private final Courier courier;
  private final Flaws flaws;
  private final Dice readings;
  private final Dice quotes;
  private Workshop workshop;
  private LocalDate today;

  public Fleet(FleetSpec spec, long seed) {
    this.spec = spec;
    today = spec.start().minusDays(1);
    classes = spec.classes().stream().map(each -> new ClassModel(each, spec, seed)).toList();
    courier = new Courier(spec.disorder(), new Dice(seed, DISORDER));
    readings = new Dice(seed, READINGS);
    quotes = new Dice(seed, QUOTES);
    workshop = new Workshop(places, quotes, LocalDate.MAX);
    LocalDate flawsOn = spec.flawsOn();
    flaws = flawsOn == null ? Flaws.NONE : Flaws.on(flawsOn, truths(flawsOn));
    for (ClassModel model : classes) {
      for (int number = 0; number < model.spec.size(); number++) {
        places.add(new Place(model, number));
      }
    }
    places.forEach(this::schedule);
    if (spec.plant()) {
      Plant.actors(spec, seed).forEach(this::schedule);
    }
  }

  public FleetSpec spec() {
    return spec;
  }

  /** Makes the workshop send quotes from this day on. Without this call it sends none. */
  public void sendQuotesFrom(LocalDate day) {
    workshop = new Workshop(places, quotes, day);
  }

  /** The last day that has been simulated. */
  public LocalDate today() {
    return today;
  }

  /** Gives the events of each day after {@link #today} up to and including {@code day}. */
  public void advanceTo(LocalDate day, Consumer<Event> out) {
    deliverTo(day, delivery -> out.accept(delivery.event()));
  }

  /** Gives the late events and follow-ups still on their way, which completes the ledger. */
  public void settle(Consumer<Event> out) {
    deliverHeld(delivery -> out.accept(delivery.event()));
  }

  /** Gives today's meter reading of a vehicle picked at random, if it is in service. */
  public void sampleReading(Consumer<Event> out) {
    Event reading =
        places.isEmpty() ? null : places.get(readings.below(places.size())).reading(today);
    if (reading != null && flaws.spoil(reading, today) != null) {
      out.accept(reading);
    }
  }

  /** The truth about every vehicle bought by this day, whether or not it has been simulated. */
  public Stream<Truth> truths(LocalDate day) {
    return classes.stream().flatMap(model -> model.truths(day));
  }

  /** The settings that this fleet's owner would write. Resale is left to be learned. */
  public String settingsYaml() {
    return SettingsYaml.of(spec, false);
  }

  /** The same with the true resale curves, under which {@link Truth#bestAgeYears} is the answer. */
  public String trueSettingsYaml() {
    return SettingsYaml.of(spec, true);
  }

  void deliverTo(LocalDate last, Consumer<Delivery> out) {
    while (today.isBefore(last)) {
      today = today.plusDays(1);
      long day = today.toEpochDay();
      courier.release(day, out);
      Consumer<Event> recorder =
          event -> {
            Event recorded = flaws.spoil(event, today);
            if (recorded != null) {
              workshop.before(recorded, quote -> out.accept(new Delivery(quote, false)));
              courier.send(recorded, day, out);
            }
          };
      for (Actor actor : requireNonNullElse(calendar.remove(day), List.<Actor>of())) {
        actor.act(today, recorder);
        schedule(actor);
      }
      workshop.act(today, event -> out.accept(new Delivery(event, false)));
    }
  }

  void deliverHeld(Consumer<Delivery> out) {
    courier.release(Actor.NEVER, out);
  }

  private void schedule(Actor actor) {
    long day = actor.nextDay();
    if (day != Actor.NEVER) {
      calendar.computeIfAbsent(day, unused -> new ArrayList<>()).add(actor);
    }
  }
}
