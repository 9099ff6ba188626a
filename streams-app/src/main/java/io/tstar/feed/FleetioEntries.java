package io.tstar.feed;

import io.tstar.event.AssetEvent;
import io.tstar.event.EventWriter;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Turns changes to Fleetio's entries into events, whatever their order.
 *
 * <p>The ledger knows an entry by its asset and id, and Fleetio by its id alone. So the newest
 * state of each entry is kept here: it tells whose ledger to void when the entry moves to another
 * vehicle, or is deleted by a message that names none. A meter entry names its vehicle only by
 * number, and waits here until some cost has given that number a name.
 */
@SuppressWarnings("NullAway.Init")
final class FleetioEntries implements Processor<String, byte[], String, byte[]> {
  static final String STORE = "entries";

  private static final String ENTRY = "e";
  private static final String VEHICLE = "v";
  private static final String UNNAMED = "u";
  private static final int FORMAT = 1;

  private ProcessorContext<String, byte[]> context;
  private KeyValueStore<String, byte[]> store;

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
    store = context.getStateStore(STORE);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    apply(FleetioChange.read(record.value()));
  }

  private void apply(FleetioChange change) {
    FleetioChange held = held(change.id());
    String reading = change.reading() != null || held == null ? change.reading() : held.reading();
    FleetioChange newest;
    if (held != null && held.revision() > change.revision()) {
      newest = held.with(held.asset(), held.reading() != null ? held.reading() : reading);
    } else {
      newest = change.with(change.asset() != null ? change.asset() : nameOf(change), reading);
      book(held == null ? null : held.bookedTo(), newest);
    }
    store.put(ENTRY + change.id(), newest.toBytes());
    if (newest.figures() == null && newest.reading() != null) {
      apply(FleetioChange.withdrawal(newest.reading(), newest.revision(), null));
    }
    if (change.vehicle() != null && change.asset() != null) {
      learn(change.vehicle(), change.asset(), change.revision());
    }
  }

  private void book(@Nullable String formerAsset, FleetioChange change) {
    String asset = change.bookedTo();
    if (formerAsset != null && !formerAsset.equals(asset)) {
      send(new AssetEvent.Voided(formerAsset, change.id(), change.revision()));
    }
    if (asset != null) {
      send(change.eventFor(asset));
    } else if (change.figures() != null) {
      store.put(UNNAMED + change.vehicle() + '\0' + change.id(), new byte[] {FORMAT});
    }
  }

  /** Keeps the vehicle's newest name, and books the readings that waited for its first. */
  private void learn(String vehicle, String asset, long revision) {
    byte[] known = store.get(VEHICLE + vehicle);
    if (known == null || BinaryReader.versioned(known, FORMAT).whole() <= revision) {
      store.put(
          VEHICLE + vehicle, BinaryWriter.versioned(FORMAT).whole(revision).text(asset).toBytes());
    }
    if (known == null) {
      String prefix = UNNAMED + vehicle + '\0';
      List<String> waiting = new ArrayList<>();
      try (KeyValueIterator<String, byte[]> found =
          store.prefixScan(prefix, new StringSerializer())) {
        found.forEachRemaining(entry -> waiting.add(entry.key));
      }
      for (String key : waiting) {
        store.delete(key);
        FleetioChange held = held(key.substring(prefix.length()));
        if (held != null && held.asset() == null) {
          apply(held);
        }
      }
    }
  }

  private @Nullable String nameOf(FleetioChange change) {
    byte[] known = change.vehicle() == null ? null : store.get(VEHICLE + change.vehicle());
    if (known == null) {
      return null;
    }
    BinaryReader in = BinaryReader.versioned(known, FORMAT);
    in.whole();
    return in.text();
  }

  private @Nullable FleetioChange held(String id) {
    byte[] stored = store.get(ENTRY + id);
    return stored == null ? null : FleetioChange.read(stored);
  }

  private void send(AssetEvent event) {
    context.forward(
        new Record<>(event.asset(), EventWriter.write(event), context.currentSystemTimeMs()));
  }
}
