package io.tstar.stream;

import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.assess.Rejection;
import io.tstar.event.AssetEvent;
import io.tstar.input.BadInputException;
import io.tstar.ledger.Entry;
import io.tstar.ledger.ImportNumbers;
import io.tstar.unit.LineMember;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The stores of one partition's assets.
 *
 * <p><b>Deferred writes.</b> An event changes its ledger entry, its asset's state and often its
 * history. During a load the last two are about to change again, and writing them each time would
 * be most of the work. So while a held asset receives plain costs and readings, only its ledger
 * entries are stored, and its state and history change in their heap copies alone.
 *
 * <p>Nothing can be lost that way, because both follow from the ledger. Before the first write is
 * left out, the state is stored with a mark that says so. A marked state that is read from the
 * store has lost its copy, through a crash or a rebalance, and is drawn up again from the ledger.
 * Any other work on the asset, or a copy that finds no room, stores everything and takes the mark
 * off. The end of a load is such work. Until then, a query of the store sees the totals as they
 * were.
 */
final class AssetStores {
  static final String STATES = "assets";
  static final String DETAILS = "asset-details";
  static final String LEDGER = "ledger";

  /** For the copies of all an instance's tasks together. */
  private static final long STATE_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 8, 512L << 20);

  private static final long HISTORY_BYTES = STATE_BYTES * 2 / 3;
  private static final long IMPORTS_BYTES = STATE_BYTES / 4;
  private static final long FILTER_BYTES = STATE_BYTES / 4;

  final KeyValueStore<String, byte[]> states;
  final ClassSums classSums;
  final KeyValueStore<String, byte[]> details;
  private final KeyValueStore<String, byte[]> ledger;
  private final StreamContext stream;

  // A rollback closes the task, and these go with it.
  private final HeapCopies stateCopies;
  private final HeapCopies historyCopies;
  private final HeapCopies importsCopies;
  private final LedgerKeyFilter ledgerKeys;

  AssetStores(ProcessorContext<String, byte[]> context, StreamContext stream, TimeShare.Load load) {
    stateCopies = new HeapCopies(() -> STATE_BYTES / load.tasks());
    historyCopies = new HeapCopies(() -> HISTORY_BYTES / load.tasks());
    importsCopies = new HeapCopies(() -> IMPORTS_BYTES / load.tasks());
    states = context.getStateStore(STATES);
    details = context.getStateStore(DETAILS);
    ledger = context.getStateStore(LEDGER);
    ledgerKeys = new LedgerKeyFilter(ledger, () -> FILTER_BYTES / load.tasks());
    classSums = new ClassSums(context.getStateStore(ClassSums.STORE), context.taskId().partition());
    this.stream = stream;
  }

  byte @Nullable [] storedState(String id) {
    byte[] copy = stateCopies.get(id);
    return copy != null ? copy : states.get(id);
  }

  /** Opens an asset, new or stored. Its changes last once it is saved. */
  Open open(String id) {
    byte[] copy = stateCopies.get(id);
    byte[] stored = copy != null ? copy : states.get(id);
    AssetState state = stored == null ? new AssetState(id) : AssetState.read(id, stored);
    Open open = new Open(state, stored == null, copy != null);
    if (copy == null && state.areWritesDeferred()) {
      open.asset.recoverFromLedger();
    }
    return open;
  }

  /** An asset being worked on. It writes nothing until it is saved, so it can be abandoned. */
  final class Open extends StoredAsset {
    final Asset asset;
    final boolean isNew;

    /** Its place on a line when it was opened. */
    final @Nullable LineMember formerMembership;

    /** Whether the gate ended its hold when it was opened. */
    boolean released;

    /** By their keys in the store. */
    private final Map<String, Entry> newEntries = new HashMap<>(2);

    private final boolean hasCopy;
    private final long formerLoad;
    private boolean bookedRecoverably;
    private @Nullable Findings newFindings;
    private @Nullable ImportNumbers newImports;
    private @Nullable Contribution formerContribution;

    private Open(AssetState state, boolean isNew, boolean hasCopy) {
      super(state.id(), details, ledger);
      if (isNew) {
        beginHistory();
      }
      this.isNew = isNew;
      this.hasCopy = hasCopy;
      formerLoad = state.heldInLoad();
      asset = new Asset(state, this, stream.rulebook());
      formerMembership = asset.membership();
    }

    /** Books an event, and gives the events that it shows not to count. */
    List<Rejection> book(AssetEvent event, @Nullable String importId) {
      bookedRecoverably = asset.isRecoverable(event);
      if (importId == null) {
        return asset.book(event);
      }
      byte[] copy = importsCopies.get(id);
      byte[] stored = copy != null ? copy : details.get(IMPORTS_PREFIX + id);
      ImportNumbers numbers = stored == null ? ImportNumbers.NONE : ImportNumbers.read(stored);
      if (numbers.of(importId).isEmpty()) {
        try {
          numbers = numbers.with(importId);
        } catch (BadInputException e) {
          return List.of(new Rejection(event, String.valueOf(e.getMessage())));
        }
        newImports = numbers;
      }
      return asset.book(event, numbers.of(importId).orElseThrow());
    }

    @Override
    public Entry entry(String key) {
      String wholeKey = ledgerKey(key);
      Entry changed = newEntries.get(wholeKey);
      if (changed != null) {
        return changed;
      }
      return ledgerKeys.mayHold(wholeKey) ? super.entry(key) : Entry.EMPTY;
    }

    @Override
    public void putEntry(String key, Entry entry) {
      newEntries.put(ledgerKey(key), entry);
    }

    @Override
    public void forEachEntry(Consumer<Entry> visitor) {
      // The visitor may put entries, so it is given those that were there when it began.
      Map<String, Entry> unvisited = new TreeMap<>(newEntries);
      forEachStoredEntry(
          (key, stored) -> {
            Entry entry = requireNonNullElse(unvisited.remove(key), stored);
            if (!entry.isEmpty()) {
              visitor.accept(entry);
            }
          });
      unvisited.values().stream().filter(entry -> !entry.isEmpty()).forEach(visitor);
    }

    @Override
    public @Nullable Findings findings() {
      return newFindings != null ? newFindings : super.findings();
    }

    @Override
    public void putFindings(Findings findings) {
      newFindings = findings;
    }

    @Override
    public void contribute(Contribution before, Contribution after) {
      super.contribute(before, after);
      formerContribution = requireNonNullElse(formerContribution, before);
    }

    @Override
    byte @Nullable [] storedHistory() {
      byte[] copy = historyCopies.get(id);
      return copy != null ? copy : super.storedHistory();
    }

    void save() {
      boolean marked = asset.state().areWritesDeferred();
      boolean defers = mayDeferWrites();
      asset.state().deferWrites(defers);
      byte[] state = asset.state().toBytes();
      byte[] history = changedHistory();
      if (newFindings != null) {
        details.put(findingsKey(), newFindings.toBytes());
      }
      if (formerContribution != null) {
        classSums.exchange(formerContribution, contribution());
      }
      if (newImports != null) {
        byte[] numbers = newImports.toBytes();
        details.put(IMPORTS_PREFIX + id, numbers);
        importsCopies.put(id, numbers);
      }
      newEntries.forEach(
          (key, entry) -> {
            ledgerKeys.add(key);
            ledger.put(key, entry.isEmpty() ? null : entry.toBytes());
          });

      boolean copied = history == null || historyCopies.put(id, history);
      copied &= stateCopies.put(id, state);
      if (defers && !copied) {
        asset.state().deferWrites(false);
        state = asset.state().toBytes();
        stateCopies.put(id, state);
      } else if (defers && marked) {
        return;
      }
      history = history == null && marked ? historyCopies.get(id) : history;
      if (history != null) {
        details.put(historyKey(), history);
      }
      states.put(id, state);
    }

    private boolean mayDeferWrites() {
      AssetState state = asset.state();
      return bookedRecoverably
          && hasCopy
          && formerLoad != 0
          && formerLoad == state.heldInLoad()
          && state.isUnpublished();
    }
  }
}
