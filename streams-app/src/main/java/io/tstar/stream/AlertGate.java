package io.tstar.stream;

import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Gate;
import io.tstar.event.ImportMarker;
import io.tstar.stream.GateState.Phase;
import java.time.Duration;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds back the alerts of one partition's assets while their history is still arriving.
 *
 * <p><b>The problem.</b> Half a history gives wrong advice. A van looks overdue in 2015 until its
 * sale in 2016 arrives, and a class that has seen only its young vans has the wrong curve. So an
 * asset that receives history is <i>held</i>: its events are booked, but it is not refitted and
 * raises nothing. When the load has ended everywhere, each held asset is decided once, on all of
 * its history and all of its class's. Assets that receive only live events are never held. {@link
 * Backfill} says which events are history.
 *
 * <pre>
 *            history, or an import begins
 *   OPEN ------------------------------------> LOADING <-----------+
 *    ^  \                                         |                |
 *    |   \  the settings have changed             | the load has   | more
 *    |    +--------------------------+            | ended here     | history
 *    |                               v            v                |
 *    |                              LEARNING: the held assets -----+
 *    | every held asset             add their evidence to          |
 *    | has been decided             their classes                  |
 *    |                                            |                |
 *    |           no partition is loading          v                |
 *   RELEASING <------ or learning -------------- WAITING ----------+
 * </pre>
 *
 * History that arrives during RELEASING begins the next load, as it would from OPEN.
 *
 * <p><b>When a load has ended.</b> Facts come first. It has not ended while an import that has
 * begun has not said that it is over, nor while this instance has records waiting. Other senders
 * say nothing, so their load ends after a quiet time, which is longer the longer the load has run.
 * Only time in which the task was running counts, so a pause or a restart is not taken for quiet.
 *
 * <p><b>Bounds.</b> An import that is silent for ten minutes is given up, and so is a partition
 * that does not report. No load lasts over six hours. Each is logged and counted.
 *
 * <p><b>Invariants.</b> The phase, an asset's hold and the event that caused them are stored in one
 * transaction, so they survive a crash or a rebalance together. A partition publishes its class
 * sums before it reports WAITING, on the same topic partition, so whoever has seen every report has
 * also seen all the evidence.
 */
final class AlertGate implements Gate {
  static final String STORE = "alert-gate";

  static final Duration LONGEST_LOAD = Duration.ofHours(6);
  static final Duration LONGEST_SILENCE = Duration.ofMinutes(10);

  private static final long SHORTEST_QUIET_MILLIS = 10_000;
  private static final long LONGEST_QUIET_MILLIS = 60_000;
  private static final long QUIET_SHARE_OF_LOAD = 10;

  /** Enough to join imports that follow one another in a backlog. */
  private static final long QUIET_AFTER_IMPORT_MILLIS = 500;

  /** After a crash, senders need time to retry, and the broker to abort an open transaction. */
  private static final long RESTART_GRACE_MILLIS = 15_000;

  /** A longer gap between two ticks means that the task was not running. */
  private static final long LONGEST_TICK_MILLIS = 500;

  private static final long REPORT_MILLIS = 1_000;
  private static final String STATE_KEY = "state";

  /** The store lists the held assets under this prefix, so that a small load is cheap to end. */
  private static final String HELD = "held:";

  private static final Logger LOG = LoggerFactory.getLogger(AlertGate.class);

  private final StreamContext stream;
  private final int partition;
  private final KeyValueStore<String, byte[]> store;
  private final KeyValueStore<String, byte[]> assets;
  private final GateState state;
  private final Sweep releasing;
  private final long startedAt;
  private Sweep learning;
  private long learningSettings;
  private long quietMillis;
  private long phaseMillis;
  private long lastTick;
  private long reportedAt;
  private long reportedSerial = -1;
  private boolean unsaved;

  AlertGate(ProcessorContext<?, ?> context, StreamContext stream) {
    this.stream = stream;
    partition = context.taskId().partition();
    store = context.getStateStore(STORE);
    assets = context.getStateStore(AssetStores.STATES);
    byte[] stored = store.get(STATE_KEY);
    state = stored == null ? new GateState() : GateState.read(stored);
    startedAt = stream.wall().millis();
    lastTick = startedAt;
    learning = new Sweep(store, HELD);
    releasing = new Sweep(store, HELD);
    releasing.request();
    if (state.phase == Phase.LOADING && state.unannounced) {
      quietMillis = -RESTART_GRACE_MILLIS;
    } else if (state.phase == Phase.LEARNING) {
      listAssetsToLearnFrom();
    }
  }

  @Override
  public boolean holds(AssetState asset) {
    return state.holds(asset.heldInLoad());
  }

  /** The same for an asset whose state has not been read. */
  boolean holds(String asset) {
    byte[] load = state.isHolding() ? store.get(HELD + asset) : null;
    return load != null && state.holds(GateState.loadOf(load));
  }

  /** Whether a load is anywhere between its beginning and its last decision. */
  boolean isBusy() {
    return state.phase != Phase.OPEN;
  }

  /**
   * Brings an asset that has just been opened up to date with the gate, and says whether that ended
   * its hold. Under new settings an asset is held until its class has been learned anew.
   */
  boolean admit(Asset asset) {
    noticeNewSettings();
    if (hasNewSettings() && asset.hasOutdatedEvidence()) {
      hold(asset.state());
    }
    boolean released = asset.state().heldInLoad() != 0 && !holds(asset.state());
    if (released) {
      asset.state().release();
    }
    return released;
  }

  /** Whether an asset that has just been released must be decided before it is held again. */
  boolean mustDecideReleased() {
    return state.cutShort;
  }

  /** Notes an event's place on the events topic, and says whether it was read once before. */
  boolean noteOffset(Rekeyed arrived, long sentAt) {
    // An offset can also go back because the topic was made anew, but its records are then new too.
    boolean readBefore = sentAt < startedAt && state.hasRead(arrived.partition(), arrived.offset());
    if (!readBefore) {
      state.read(arrived.partition(), arrived.offset());
      unsaved = true;
    }
    return readBefore;
  }

  boolean isImporting(@Nullable String importId) {
    return importId != null && state.imports.isOpen(importId);
  }

  /** Notes that history has arrived; it is {@code announced} if its end will be, too. */
  void historyArrived(boolean announced) {
    keepLoading();
    state.events++;
    unsaved = true;
    if (!announced && !state.unannounced) {
      state.unannounced = true;
      save();
    }
  }

  /** Holds an asset until the present load has ended. */
  void hold(AssetState asset) {
    if (!holds(asset)) {
      asset.holdInLoad(state.load);
      store.put(HELD + asset.id(), GateState.loadToBytes(state.load));
      state.heldAssets++;
      unsaved = true;
    }
  }

  void importMarked(ImportMarker marker) {
    if (marker.kind() == ImportMarker.Kind.BEGAN) {
      keepLoading();
      state.expectedEvents += state.imports.isOpen(marker.importId()) ? 0 : marker.events();
    }
    state.imports.take(marker);
    save();
  }

  /** Lets time pass, and ends the wait that is over. {@code undoing} an import counts as a load. */
  void tick(boolean undoing) {
    long now = stream.wall().millis();
    long elapsed = Math.max(0, Math.min(LONGEST_TICK_MILLIS, now - lastTick));
    lastTick = now;
    noticeNewSettings();
    if (!isBusy()) {
      return;
    }
    state.loadMillis += elapsed;
    phaseMillis += elapsed;
    quietMillis += undoing || stream.progress().hasBacklog() ? 0 : elapsed;
    if (state.phase == Phase.LOADING && (isOverdue() || quietMillis >= quietNeeded())) {
      if (!isOverdue() && !state.imports.isEmpty()) {
        gaveUp("import", "an import of " + state.imports.sources() + " never said that it ended");
      }
      state.imports.clear();
      beginLearning();
    } else if (state.phase == Phase.LEARNING && !learning.isRunning()) {
      state.settingsStamp = learningSettings;
      enter(Phase.WAITING);
    } else if (state.phase == Phase.WAITING && (isOverdue() || haveOthersFinished())) {
      release();
    } else if (state.phase == Phase.RELEASING && !releasing.isRunning()) {
      enter(Phase.OPEN);
    }
  }

  boolean isLearning() {
    return state.phase == Phase.LEARNING;
  }

  boolean hasAssetsToVisit() {
    return learning.isRunning() || releasing.isRunning();
  }

  /** The next asset that may have evidence to add, if there is one just now. */
  @Nullable String nextToLearnFrom() {
    KeyValue<String, byte[]> next = learning.next();
    return next == null ? null : next.key;
  }

  /** The next asset whose hold has ended, if there is one just now. The caller must decide it. */
  @Nullable String nextToDecide() {
    KeyValue<String, byte[]> next = releasing.next();
    // The entry is read again, because the next load may have taken the asset since it was listed.
    if (next == null || holds(next.key)) {
      return null;
    }
    store.put(HELD + next.key, null);
    return next.key;
  }

  /** Whether the other partitions have yet to hear of this one's phase. */
  boolean hasPhaseToReport() {
    return reportedSerial != state.serial;
  }

  /** Tells every instance of a new phase at once, and of progress once a second. */
  void report(Outbox outbox) {
    boolean isTime = Math.abs(lastTick - reportedAt) >= REPORT_MILLIS;
    if (hasPhaseToReport() || (isTime && (isBusy() || unsaved))) {
      save();
      if (hasPhaseToReport() || isBusy()) {
        outbox.send(Route.CLASS_SUMS, GateReports.keyOf(partition), state.toBytes());
      }
      reportedSerial = state.serial;
      reportedAt = lastTick;
    }
  }

  private long quietNeeded() {
    if (!state.imports.isEmpty()) {
      return LONGEST_SILENCE.toMillis();
    }
    if (!state.unannounced) {
      return QUIET_AFTER_IMPORT_MILLIS;
    }
    long share = (state.loadMillis - quietMillis) / QUIET_SHARE_OF_LOAD;
    return Math.max(SHORTEST_QUIET_MILLIS, Math.min(LONGEST_QUIET_MILLIS, share));
  }

  private boolean isOverdue() {
    return state.loadMillis >= LONGEST_LOAD.toMillis();
  }

  private boolean haveOthersFinished() {
    GateReports reports = stream.gates();
    if (reports.isAnyIn(Phase.LOADING) || reports.isAnyIn(Phase.LEARNING)) {
      return false;
    }
    if (reports.haveAllCaughtUpWith(partition, state)) {
      return true;
    }
    boolean tooLong = phaseMillis >= LONGEST_SILENCE.toMillis();
    if (tooLong) {
      gaveUp("partition", "another partition has other settings, or does not report");
    }
    return tooLong;
  }

  private void release() {
    state.cutShort = isOverdue();
    if (state.cutShort) {
      gaveUp("load", "history has kept coming for " + LONGEST_LOAD.toHours() + " hours");
    }
    stream.models().adoptAll();
    releasing.request();
    enter(Phase.RELEASING);
  }

  private void keepLoading() {
    quietMillis = 0;
    if (!state.isHolding()) {
      state.beginLoad();
    }
    if (state.phase != Phase.LOADING && !isOverdue()) {
      learning.cancel();
      enter(Phase.LOADING);
    }
  }

  private boolean hasNewSettings() {
    return state.settingsStamp != stream.rulebook().stamp();
  }

  private void noticeNewSettings() {
    boolean noticed =
        state.phase == Phase.LOADING
            || (state.phase == Phase.LEARNING && learningSettings == stream.rulebook().stamp());
    if (hasNewSettings() && !noticed) {
      if (!state.isHolding()) {
        state.beginLoad();
      }
      beginLearning();
    }
  }

  private void beginLearning() {
    listAssetsToLearnFrom();
    enter(Phase.LEARNING);
  }

  /** New settings can touch any asset, so all are visited; otherwise only the held ones are. */
  private void listAssetsToLearnFrom() {
    learningSettings = stream.rulebook().stamp();
    learning = hasNewSettings() ? new Sweep(assets, "") : new Sweep(store, HELD);
    learning.request();
  }

  private void enter(Phase phase) {
    LOG.debug("The alert gate of partition {} is {}.", partition, phase);
    state.phase = phase;
    state.serial++;
    phaseMillis = 0;
    save();
  }

  private void gaveUp(String waitedFor, String why) {
    LOG.warn("The alerts of partition {} wait no longer: {}.", partition, why);
    stream.metrics().gateTimeout(waitedFor);
  }

  private void save() {
    store.put(STATE_KEY, state.toBytes());
    unsaved = false;
  }
}
