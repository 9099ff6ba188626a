package io.tstar.stream;

import io.tstar.alert.Alert;
import io.tstar.alert.Incident;
import io.tstar.assess.Rulebook;
import io.tstar.event.Envelope;
import io.tstar.event.EventReader;
import io.tstar.event.GroupEvent;
import io.tstar.event.ImportMarker;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.rule.Rule;
import io.tstar.unit.LineMember;
import io.tstar.unit.UnitMonitor;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Keeps the groups of items and the series lines, and raises their alerts. */
@SuppressWarnings("NullAway.Init")
final class UnitProcessor implements Processor<String, byte[], String, byte[]> {
  static final String NAME = "units";
  static final String STORE = "units";

  /** The key of a marker that undoes an import. The topic has one partition, so one copy does. */
  static final String UNDO_KEY = "undo";

  private static final Duration TURN = Duration.ofMillis(250);
  private static final int UNITS_PER_TURN = 50;

  /**
   * Marks a unit that is being reprocessed: it is new to this store, but has had alerts. It raises
   * none until the events have been read again, and then goes on from its last published alert.
   */
  private static final String RESUMING = "\1resuming:";

  private static final int QUIET_TURNS_TO_RESUME = 40;
  private static final long MOST_TURNS_TO_RESUME = AlertGate.LONGEST_LOAD.dividedBy(TURN);

  private final StreamContext stream;

  private ProcessorContext<String, byte[]> context;
  private KeyValueStore<String, byte[]> store;
  private Outbox outbox;
  private AlertLog alertLog;
  private TaskFaults faults;
  private ImportUndo undoing;
  private Rulebook rulebook;
  private UnitMonitor monitor;

  /** Visits every unit, after a start, a new day or new settings. */
  private Sweep everyUnit;

  /** Visits the lines after a class's model has changed, which no group rests on. */
  private Sweep lines;

  private Sweep resuming;
  private @Nullable LocalDate sweptForDay;
  private long modelsSeen;
  private long modelsSwept;
  private long quietTurns;
  private long turnsResuming;

  UnitProcessor(StreamContext stream) {
    this.stream = stream;
  }

  static String groupKey(String group) {
    return Alert.GROUP + ':' + group;
  }

  static String lineKey(String line) {
    return Alert.LINE + ':' + line;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
    store = context.getStateStore(STORE);
    outbox = new Outbox(context, NAME, stream);
    alertLog = new AlertLog(context);
    faults = new TaskFaults(stream, store, outbox);
    undoing = new ImportUndo(store, groupKey(""), stream.stopwatch());
    everyUnit = new Sweep(store, "");
    lines = new Sweep(store, lineKey(""));
    resuming = new Sweep(store, RESUMING);
    resuming.request();
    useRulebook();
    modelsSeen = stream.models().review();
    modelsSwept = modelsSeen;
    context.schedule(TURN, PunctuationType.WALL_CLOCK_TIME, now -> turn());
  }

  @Override
  public void process(Record<String, byte[]> record) {
    String key = record.key();
    if (key.equals(UNDO_KEY)) {
      undoing.begin(((ImportMarker) EventReader.readMessage(record.value())).importId());
      return;
    }
    if (faults.hasParkedEvents(key) || !book(key, record.value())) {
      faults.park(key, record.value());
    }
    if (!isLine(key)) {
      stream.metrics().event();
    }
  }

  /** Says whether the message has been dealt with, which it has not after a fault. */
  private boolean book(String key, byte[] message) {
    try {
      Envelope sent = isLine(key) ? null : (Envelope) EventReader.readMessage(message);
      if (sent != null && undoing.isUndone(sent.importId())) {
        return true;
      }
      byte[] state = store.get(key);
      if (state == null && !pastAlerts(key).isEmpty()) {
        store.put(RESUMING + key, new byte[] {1});
        resuming.request();
      }
      quietTurns = isResuming(key) ? 0 : quietTurns;
      take(
          key,
          sent == null
              ? monitor.apply(
                  state, Json.read(message, LineMember.class), stream.today(), this::ruleOf)
              : monitor.apply(state, (GroupEvent) sent.event(), sent.importId(), stream.today()));
    } catch (BadInputException e) {
      outbox.reject(message, String.valueOf(e.getMessage()));
    } catch (RuntimeException failure) {
      recordFault(key, failure, true);
      return false;
    }
    return true;
  }

  private void turn() {
    if (!stream.rulebook().equals(rulebook)) {
      useRulebook();
    }
    undoing.run(this::undo);
    if (!stream.today().equals(sweptForDay)) {
      sweptForDay = stream.today();
      faults.keys().forEach(key -> faults.retryParked(key, message -> book(key, message)));
      everyUnit.request();
    }
    long models = stream.models().review();
    if (models != modelsSeen && !lines.isRunning()) {
      modelsSwept = modelsSeen;
      modelsSeen = models;
      lines.request();
    }
    quietTurns = stream.progress().hasBacklog() ? 0 : quietTurns + 1;
    turnsResuming = resuming.isRunning() ? turnsResuming + 1 : 0;
    boolean mayResume = quietTurns >= QUIET_TURNS_TO_RESUME || turnsResuming > MOST_TURNS_TO_RESUME;
    for (int i = 0; i < UNITS_PER_TURN; i++) {
      KeyValue<String, byte[]> unit = everyUnit.next();
      if (unit != null && (isLine(unit.key) || unit.key.startsWith(groupKey("")))) {
        tick(unit.key, false);
      }
      KeyValue<String, byte[]> line = lines.next();
      if (line != null) {
        tick(lineKey(line.key), true);
      }
      KeyValue<String, byte[]> marked = mayResume ? resuming.next() : null;
      if (marked != null) {
        resume(marked.key);
      }
    }
  }

  private void undo(String importId, String group, byte[] state) {
    try {
      UnitMonitor.Step step = monitor.undo(state, importId, stream.today());
      if (step != null) {
        take(groupKey(group), step);
      }
    } catch (RuntimeException failure) {
      recordFault(groupKey(group), failure, false);
    }
  }

  private void tick(String key, boolean onlyIfItsClassChanged) {
    try {
      byte[] state = store.get(key);
      if (state != null
          && (!onlyIfItsClassChanged
              || UnitMonitor.classesOnLine(state).stream()
                  .anyMatch(name -> stream.models().hasChangedSince(name, modelsSwept)))) {
        take(key, tick(key, state));
      }
    } catch (RuntimeException failure) {
      recordFault(key, failure, false);
    }
  }

  private UnitMonitor.Step tick(String key, byte[] state) {
    return isLine(key)
        ? monitor.tickLine(state, stream.today(), this::ruleOf)
        : monitor.tickGroup(state, stream.today());
  }

  private void resume(String key) {
    try {
      byte[] state = store.get(key);
      if (state != null) {
        Incident last = Incident.after(pastAlerts(key));
        store.put(key, UnitMonitor.withIncident(kindOf(key), state, last));
      }
      store.delete(RESUMING + key);
      tick(key, false);
    } catch (RuntimeException failure) {
      recordFault(key, failure, false);
    }
  }

  private void take(String key, UnitMonitor.Step step) {
    byte[] assessment = step.listed() ? Json.bytes(step.assessment()) : null;
    if (!isResuming(key)) {
      outbox.alerts(step.alerts(), 0);
      outbox.send(Route.UNITS, key, assessment);
    }
    store.put(key, step.state());
    faults.clear(key);
  }

  private boolean isResuming(String key) {
    return resuming.isRunning() && store.get(RESUMING + key) != null;
  }

  private List<Alert> pastAlerts(String key) {
    return alertLog.about(kindOf(key), idOf(key));
  }

  private void recordFault(String key, RuntimeException failure, boolean parks) {
    TaskFaults.rethrowIfGeneral(failure);
    if (parks || !faults.hasParkedEvents(key)) {
      RecordMetadata at = context.recordMetadata().filter(each -> each.offset() >= 0).orElse(null);
      Fault fault =
          new Fault(
              kindOf(key),
              idOf(key),
              Fault.describe(failure),
              at == null ? null : at.partition(),
              at == null ? null : at.offset(),
              parks,
              stream.wall().instant());
      faults.record(key, fault, failure);
    }
  }

  private void useRulebook() {
    rulebook = stream.rulebook();
    monitor = new UnitMonitor(rulebook.settings());
    everyUnit.request();
  }

  private Rule ruleOf(String assetClass) {
    return stream.models().of(assetClass).rule();
  }

  private static boolean isLine(String key) {
    return key.startsWith(Alert.LINE);
  }

  private static String kindOf(String key) {
    return isLine(key) ? Alert.LINE : Alert.GROUP;
  }

  private static String idOf(String key) {
    return key.substring(key.indexOf(':') + 1);
  }
}
