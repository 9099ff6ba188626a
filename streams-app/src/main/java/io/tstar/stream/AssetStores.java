package io.tstar.stream;

import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.assess.Rulebook;
import io.tstar.ledger.Entry;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** The stores of one partition's assets. */
final class AssetStores {
  static final String STATES = "assets";
  static final String DETAILS = "asset-details";
  static final String LEDGER = "ledger";

  final KeyValueStore<String, byte[]> states;
  final ClassSums classSums;
  private final KeyValueStore<String, byte[]> details;
  private final KeyValueStore<String, byte[]> ledger;
  private final Rulebook rulebook;

  AssetStores(ProcessorContext<String, Routed> context, Workings workings) {
    states = context.getStateStore(STATES);
    details = context.getStateStore(DETAILS);
    ledger = context.getStateStore(LEDGER);
    classSums = new ClassSums(details, context.taskId().partition(), workings.lessons());
    rulebook = workings.rulebook();
  }

  /** Opens an asset, new or stored. Its changes last once it is saved. */
  Open open(String id) {
    byte[] stored = states.get(id);
    return new Open(stored == null ? new AssetState(id) : AssetState.read(id, stored));
  }

  /** An asset being worked on. */
  final class Open extends StoredAsset {
    final Asset asset;

    private Open(AssetState state) {
      super(state.id(), details, ledger);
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
      states.put(id, asset.state().toBytes());
    }
  }
}
