package io.tstar.fleet;

import io.tstar.event.ImportContents;
import io.tstar.imports.ListedImport;
import io.tstar.input.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads the global stores that {@link FleetStores} fills. Values are JSON, as committed. */
public final class FleetView {
  private final KafkaStreams streams;
  private final FleetIndex index;

  public FleetView(KafkaStreams streams, FleetIndex index) {
    this.streams = streams;
    this.index = index;
  }

  public FleetIndex index() {
    return index;
  }

  /** Indexes the assessments stored before this start. */
  public void loadIndex() {
    try (KeyValueIterator<String, byte[]> stored = store(FleetStores.ASSESSMENTS).all()) {
      stored.forEachRemaining(
          entry -> index.putIfAbsent(entry.key, () -> FleetStores.summaryOf(entry.value)));
    }
  }

  public Optional<byte[]> assessment(String asset) {
    return Optional.ofNullable(store(FleetStores.ASSESSMENTS).get(asset));
  }

  /** One asset's alerts, or with null the whole fleet's. */
  public Page<byte[]> alerts(
      @Nullable String asset, boolean newestFirst, @Nullable String cursor, int limit) {
    return page(
        FleetStores.ALERTS,
        asset == null ? FleetStores.BY_TIME : FleetStores.byAsset(asset),
        newestFirst,
        cursor,
        limit);
  }

  /** The outstanding rejected records of one source, or with null of all. */
  public Page<byte[]> rejected(
      @Nullable String source, boolean newestFirst, @Nullable String cursor, int limit) {
    String prefix = source == null ? FleetStores.BY_TIME : FleetStores.bySource(source);
    return page(FleetStores.REJECTED, prefix, newestFirst, cursor, limit);
  }

  /** The groups, then the lines. */
  public Page<byte[]> units(@Nullable String cursor, int limit) {
    return page(FleetStores.UNITS, "", false, cursor, limit);
  }

  /** The imports, newest first. */
  public Page<byte[]> imports(@Nullable String cursor, int limit) {
    return page(FleetStores.IMPORTS, FleetStores.BY_TIME, true, cursor, limit);
  }

  public Optional<ListedImport> listedImport(String id) {
    return Optional.ofNullable(store(FleetStores.IMPORTS).get(ImportCopies.BY_ID + id))
        .map(json -> Json.read(json, ListedImport.class));
  }

  /** What the user said when a file with this header was last uploaded. */
  public Optional<ImportContents.Answers> answers(String header) {
    return Optional.ofNullable(store(FleetStores.IMPORTS).get(ImportCopies.ANSWERS + header))
        .map(json -> Json.read(json, ImportContents.Answers.class));
  }

  private Page<byte[]> page(
      String name, String prefix, boolean backwards, @Nullable String cursor, int limit) {
    String from = cursor == null || backwards ? prefix : prefix + cursor;
    String to = cursor == null || !backwards ? prefix + '\uFFFF' : prefix + cursor;
    List<byte[]> items = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> entries =
        backwards ? store(name).reverseRange(from, to) : store(name).range(from, to)) {
      while (entries.hasNext() && items.size() < limit) {
        items.add(entries.next().value);
      }
      return new Page<>(
          items, entries.hasNext() ? entries.peekNextKey().substring(prefix.length()) : null, null);
    }
  }

  private ReadOnlyKeyValueStore<String, byte[]> store(String name) {
    return streams.store(
        StoreQueryParameters.fromNameAndType(name, QueryableStoreTypes.keyValueStore()));
  }
}
