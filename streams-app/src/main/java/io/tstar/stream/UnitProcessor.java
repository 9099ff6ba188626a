package io.tstar.stream;

import io.tstar.alert.Alert;
import io.tstar.event.EventReader;
import io.tstar.event.GroupEvent;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.rule.Rule;
import io.tstar.unit.LineMember;
import io.tstar.unit.UnitMonitor;
import java.time.Duration;
import java.time.LocalDate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Keeps the groups of items and the series lines, and raises their alerts. */
@SuppressWarnings("NullAway.Init")
final class UnitProcessor implements Processor<String, byte[], String, byte[]> {
  static final String NAME = "units";
  static final String STORE = "units";

  private static final Duration SWEEP_INTERVAL = Duration.ofMillis(250);
  private static final int SWEEP_STRETCH = 50;

  private final Workings workings;
  private final UnitMonitor monitor;
  private KeyValueStore<String, byte[]> store;
  private Outbox outbox;
  private Sweep sweep;
  private @Nullable LocalDate sweptFor;
  private long generation;

  UnitProcessor(Workings workings, UnitMonitor monitor) {
    this.workings = workings;
    this.monitor = monitor;
  }

  static String groupKey(String group) {
    return Alert.GROUP + ':' + group;
  }

  static String lineKey(String line) {
    return Alert.LINE + ':' + line;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    store = context.getStateStore(STORE);
    outbox = new Outbox(context, NAME, workings);
    sweep = new Sweep(store);
    sweptFor = null;
    context.schedule(SWEEP_INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> tick());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    String key = record.key();
    LocalDate today = workings.today().get();
    UnitMonitor.Step step;
    try {
      if (isLine(key)) {
        step =
            monitor.apply(
                store.get(key), Json.read(record.value(), LineMember.class), today, this::ruleOf);
      } else {
        step = monitor.apply(store.get(key), (GroupEvent) EventReader.read(record.value()), today);
        workings.metrics().event();
      }
    } catch (BadInputException e) {
      outbox.reject(record.value(), String.valueOf(e.getMessage()));
      return;
    }
    take(key, step);
  }

  private void tick() {
    LocalDate today = workings.today().get();
    long latest = workings.lessons().review();
    if (latest != generation || !today.equals(sweptFor)) {
      generation = latest;
      sweptFor = today;
      sweep.request();
    }
    if (sweep.isRunning()) {
      for (KeyValue<String, byte[]> unit : sweep.next(SWEEP_STRETCH)) {
        take(
            unit.key,
            isLine(unit.key)
                ? monitor.tickLine(unit.value, today, this::ruleOf)
                : monitor.tickGroup(unit.value, today));
      }
    }
  }

  private void take(String key, UnitMonitor.Step step) {
    store.put(key, step.state());
    outbox.alerts(step.alerts(), 0);
    outbox.send(Route.UNITS, key, Json.bytes(step.assessment()));
  }

  private Rule ruleOf(String assetClass) {
    return workings.lessons().of(assetClass).rule();
  }

  private static boolean isLine(String key) {
    return key.startsWith(Alert.LINE);
  }
}
