package io.tstar.feed;

import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.time.Duration;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Thins a tracker's readings to the last of each asset and day.
 *
 * <p>A day's readings share one id, and their revision is their time, so the ledger keeps the last
 * whatever their order. This only spares it the rest. A day's best reading is sent once it has been
 * still for a moment. A better one then waits until a later day is seen, or until the meter has
 * been still for an hour. Forgetting a day costs one more event and changes no figure.
 */
@SuppressWarnings("NullAway.Init")
final class DailyReadings implements Processor<String, byte[], String, byte[]> {
  static final String STORE = "daily-readings";

  private static final Duration MOMENT = Duration.ofSeconds(2);
  private static final Duration PARKED = Duration.ofHours(1);
  private static final Duration MEMORY = Duration.ofDays(2);
  private static final int FORMAT = 1;

  /** A day in format 2 ends with whether its reading is secondary. */
  private static final int DAY_FORMAT = 2;

  private static final String WAITING = "w";
  private static final String SENT = "s";
  private static final String LATEST_DAY = "l";

  /** {@code sent} is whether the ledger has some reading of this day. */
  private record Day(Metered best, long changedAt, boolean sent) {
    byte[] toBytes() {
      BinaryWriter out = BinaryWriter.versioned(DAY_FORMAT).whole(changedAt).flag(sent);
      out.text(best.asset()).date(best.date()).number(best.meter());
      return out.optionalText(best.id()).whole(best.revision()).flag(best.secondary()).toBytes();
    }

    static Day read(byte[] bytes) {
      BinaryReader in = BinaryReader.versioned(bytes, FORMAT, DAY_FORMAT);
      long changedAt = in.whole();
      boolean sent = in.flag();
      Metered best =
          new Metered(
              in.text(),
              in.date(),
              in.number(),
              false,
              in.optionalText(),
              in.whole(),
              in.version() == DAY_FORMAT && in.flag());
      return new Day(best, changedAt, sent);
    }
  }

  private ProcessorContext<String, byte[]> context;
  private KeyValueStore<String, byte[]> store;

  static String keyOf(Metered reading) {
    return reading.asset() + '\0' + reading.date();
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
    store = context.getStateStore(STORE);
    context.schedule(MOMENT, PunctuationType.WALL_CLOCK_TIME, this::sendWhatIsDue);
    context.schedule(PARKED, PunctuationType.WALL_CLOCK_TIME, this::forgetOldDays);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    Metered reading = (Metered) EventReader.read(record.value());
    String key = keyOf(reading);
    byte[] waiting = store.get(WAITING + key);
    byte[] stored = waiting != null ? waiting : store.get(SENT + key);
    long now = context.currentSystemTimeMs();
    if (stored == null) {
      store.put(WAITING + key, new Day(reading, now, false).toBytes());
      if (reading.date().isAfter(latestDay(reading.asset()))) {
        store.put(
            LATEST_DAY + reading.asset(),
            BinaryWriter.versioned(FORMAT).date(reading.date()).toBytes());
      }
      return;
    }
    Day day = Day.read(stored);
    if (reading.revision() >= day.best().revision()) {
      boolean moved = reading.meter() != day.best().meter();
      store.put(
          (moved || waiting != null ? WAITING : SENT) + key,
          new Day(reading, moved ? now : day.changedAt(), day.sent()).toBytes());
    }
  }

  private void sendWhatIsDue(long now) {
    forEach(
        WAITING,
        day -> {
          Metered best = day.best();
          boolean mayMove = day.sent() && !latestDay(best.asset()).isAfter(best.date());
          if (now - day.changedAt() >= (mayMove ? PARKED : MOMENT).toMillis()) {
            context.forward(new Record<>(best.asset(), EventWriter.write(best), now));
            store.put(SENT + keyOf(best), new Day(best, now, true).toBytes());
            store.delete(WAITING + keyOf(best));
          }
        });
  }

  private void forgetOldDays(long now) {
    forEach(
        SENT,
        day -> {
          if (now - day.changedAt() > MEMORY.toMillis()) {
            store.delete(SENT + keyOf(day.best()));
          }
        });
  }

  private LocalDate latestDay(String asset) {
    byte[] stored = store.get(LATEST_DAY + asset);
    return stored == null ? LocalDate.MIN : BinaryReader.versioned(stored, FORMAT).date();
  }

  private void forEach(String prefix, Consumer<Day> action) {
    try (KeyValueIterator<String, byte[]> days = store.prefixScan(prefix, new StringSerializer())) {
      days.forEachRemaining(entry -> action.accept(Day.read(entry.value)));
    }
  }
}
