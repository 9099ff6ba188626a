package io.tstar.stream;

import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.assess.Rejection;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.input.BadInputException;
import io.tstar.ledger.Entry;
import io.tstar.ledger.ImportNumbers;
import java.util.List;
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
  private final Rulebook rulebook;

  // A rollback closes the task, and these go with it.
  private final HeapCopies stateCopies;
  private final HeapCopies historyCopies;

  AssetStores(ProcessorContext<String, byte[]> context, Workings workings, TimeShare.Load load) {
    stateCopies = new HeapCopies(() -> STATE_BYTES / load.tasks());
    historyCopies = new HeapCopies(() -> HISTORY_BYTES / load.tasks());
    states = context.getStateStore(STATES);
    details = context.getStateStore(DETAILS);
    ledger = context.getStateStore(LEDGER);
    classSums =
        new ClassSums(
            context.getStateStore(ClassSums.STORE),
            context.taskId().partition(),
            workings.lessons());
    rulebook = workings.rulebook();
  }

  /** Opens an asset, new or stored. Its changes last once it is saved. */
  Open open(String id) {
    byte[] stored = stateCopies.get(id);
    stored = stored != null ? stored : states.get(id);
    return new Open(
        stored == null ? new AssetState(id) : AssetState.read(id, stored), stored == null);
  }

  /** An asset being worked on. */
  final class Open extends StoredAsset {
    final Asset asset;

    private Open(AssetState state, boolean isNew) {
      super(state.id(), details, ledger);
      if (isNew) {
        beginHistory();
      }
      asset = new Asset(state, this, rulebook);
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
        details.put(IMPORTS_PREFIX + id, numbers.toBytes());
      }
      return asset.book(event, numbers.of(importId).orElseThrow());
    }

    @Override
    public void putEntry(String key, Entry entry) {
      ledger.put(ledgerKey(key), entry.isEmpty() ? null : entry.toBytes());
    }

    @Override
    public void putFindings(Findings findings) {
      details.put(findingsKey(), findings.toBytes());
    }

    @Override
    public void contribute(Contribution before, Contribution after) {
      super.contribute(before, after);
      classSums.exchange(before, after);
    }

    @Override
    byte @Nullable [] storedHistory() {
      byte[] copy = historyCopies.get(id);
      return copy != null ? copy : super.storedHistory();
    }

    void save() {
      byte[] history = changedHistory();
      if (history != null) {
        details.put(historyKey(), history);
        historyCopies.put(id, history);
      }
      byte[] state = asset.state().toBytes();
      states.put(id, state);
      stateCopies.put(id, state);
    }
  }
}
