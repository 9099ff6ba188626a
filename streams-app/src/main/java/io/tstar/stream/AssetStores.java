package io.tstar.stream;

import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.assess.Rulebook;
import io.tstar.ledger.Entry;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** The stores of one partition's assets. */
final class AssetStores {
  static final String STATES = "assets";
  static final String DETAILS = "asset-details";
  static final String LEDGER = "ledger";

  /** States copied by all of an instance's tasks together: about a twentieth of the heap. */
  private static final long MOST_RECENT =
      Math.min(1 << 20, Runtime.getRuntime().maxMemory() / 6_000);

  final KeyValueStore<String, byte[]> states;
  final ClassSums classSums;
  private final KeyValueStore<String, byte[]> details;
  private final KeyValueStore<String, byte[]> ledger;
  private final Rulebook rulebook;
  private final TimeShare.Load load;

  /** Copies of stored states, to spare reads. A rollback closes the task, and these go with it. */
  private final Map<String, byte[]> recent = new HashMap<>();

  AssetStores(ProcessorContext<String, byte[]> context, Workings workings, TimeShare.Load load) {
    this.load = load;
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
    byte[] stored = recent.get(id);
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

    @Override
    public void putEntry(String key, Entry entry) {
      ledger.put(ledgerKey(key), entry.toBytes());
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

    void save() {
      byte[] history = changedHistory();
      if (history != null) {
        details.put(historyKey(), history);
      }
      byte[] state = asset.state().toBytes();
      states.put(id, state);
      if (recent.replace(id, state) == null && recent.size() < MOST_RECENT / load.tasks()) {
        recent.put(id, state);
      }
    }
  }
}
