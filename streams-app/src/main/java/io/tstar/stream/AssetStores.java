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

/** The stores of one partition's assets. */
final class AssetStores {
  static final String STATES = "assets";
  static final String DETAILS = "asset-details";
  static final String LEDGER = "ledger";

  /** For the copies of all an instance's tasks together. */
  private static final long STATE_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 8, 512L << 20);

  private static final long HISTORY_BYTES = STATE_BYTES * 2 / 3;

  final KeyValueStore<String, byte[]> states;
  final ClassSums classSums;
  final KeyValueStore<String, byte[]> details;
  private final KeyValueStore<String, byte[]> ledger;
  private final StreamContext stream;

  // A rollback closes the task, and these go with it.
  private final HeapCopies stateCopies;
  private final HeapCopies historyCopies;

  AssetStores(ProcessorContext<String, byte[]> context, StreamContext stream, TimeShare.Load load) {
    stateCopies = new HeapCopies(() -> STATE_BYTES / load.tasks());
    historyCopies = new HeapCopies(() -> HISTORY_BYTES / load.tasks());
    states = context.getStateStore(STATES);
    details = context.getStateStore(DETAILS);
    ledger = context.getStateStore(LEDGER);
    classSums = new ClassSums(context.getStateStore(ClassSums.STORE), context.taskId().partition());
    this.stream = stream;
  }

  byte @Nullable [] storedState(String id) {
    byte[] copy = stateCopies.get(id);
    return copy != null ? copy : states.get(id);
  }

  /** Opens an asset, new or stored. Its changes last once it is saved. */
  Open open(String id) {
    byte[] stored = storedState(id);
    return new Open(
        stored == null ? new AssetState(id) : AssetState.read(id, stored), stored == null);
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

    private @Nullable Findings newFindings;
    private @Nullable ImportNumbers newImports;
    private @Nullable Contribution formerContribution;

    private Open(AssetState state, boolean isNew) {
      super(state.id(), details, ledger);
      if (isNew) {
        beginHistory();
      }
      this.isNew = isNew;
      asset = new Asset(state, this, stream.rulebook());
      formerMembership = asset.membership();
    }

    /** Books an event, and gives the events that it shows not to count. */
    List<Rejection> book(AssetEvent event, @Nullable String importId) {
      if (importId == null) {
        return asset.book(event);
      }
      byte[] stored = details.get(IMPORTS_PREFIX + id);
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
      Entry changed = newEntries.isEmpty() ? null : newEntries.get(ledgerKey(key));
      return changed != null ? changed : super.entry(key);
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
      byte[] state = asset.state().toBytes();
      byte[] history = changedHistory();
      if (newFindings != null) {
        details.put(findingsKey(), newFindings.toBytes());
      }
      if (formerContribution != null) {
        classSums.exchange(formerContribution, contribution());
      }
      if (newImports != null) {
        details.put(IMPORTS_PREFIX + id, newImports.toBytes());
      }
      newEntries.forEach((key, entry) -> ledger.put(key, entry.isEmpty() ? null : entry.toBytes()));
      if (history != null) {
        details.put(historyKey(), history);
        historyCopies.put(id, history);
      }
      states.put(id, state);
      stateCopies.put(id, state);
    }
  }
}
