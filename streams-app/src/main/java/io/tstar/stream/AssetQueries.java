package io.tstar.stream;

import io.tstar.assess.AssetDetail;
import io.tstar.assess.AssetState;
import io.tstar.assess.SettingsTrial;
import io.tstar.assess.WhatIf;
import io.tstar.event.AssetEvent;
import io.tstar.input.UnavailableException;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyQueryMetadata;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.state.HostInfo;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Reads an asset's curves and ledger from the stores of the instance that works on it. */
public final class AssetQueries {
  private final KafkaStreams streams;
  private final StreamContext stream;

  public AssetQueries(KafkaStreams streams, StreamContext stream) {
    this.streams = streams;
    this.stream = stream;
  }

  public HostInfo owner(String asset) {
    return metadata(asset).activeHost();
  }

  /** The asset's detail under other inputs, or under {@link WhatIf#NOTHING}; empty if unknown. */
  public Optional<AssetDetail> detail(String asset, WhatIf whatIf) {
    return state(asset)
        .map(
            state -> {
              ClassStatistics.Adopted adopted = stream.models().adopted(state.assetClass());
              return whatIf.of(
                  state,
                  stored(asset),
                  stream.rulebook(),
                  adopted.evidence(),
                  adopted.fleet(),
                  stream.today());
            });
  }

  /** The asset as it is stored, to try other settings on; empty if unknown. */
  Optional<SettingsTrial> trial(String asset) {
    return state(asset).map(state -> new SettingsTrial(state, stored(asset), stream.today()));
  }

  /** Visits the ledger's events that count, in no order; false if the asset is unknown. */
  public boolean forEachEvent(String asset, Consumer<AssetEvent> visitor) {
    Optional<AssetState> state = state(asset);
    state.ifPresent(
        known ->
            stored(asset)
                .forEachEntry(
                    entry ->
                        Optional.ofNullable(entry.booked(known.currency())).ifPresent(visitor)));
    return state.isPresent();
  }

  private Optional<AssetState> state(String asset) {
    return Optional.ofNullable(store(AssetStores.STATES, asset).get(asset))
        .map(bytes -> AssetState.read(asset, bytes))
        .filter(state -> !state.isBlank());
  }

  private StoredAsset stored(String asset) {
    return new StoredAsset(
        asset, store(AssetStores.DETAILS, asset), store(AssetStores.LEDGER, asset));
  }

  private ReadOnlyKeyValueStore<String, byte[]> store(String name, String asset) {
    return streams.store(
        StoreQueryParameters.fromNameAndType(
                name, QueryableStoreTypes.<String, byte[]>keyValueStore())
            .withPartition(metadata(asset).partition()));
  }

  private KeyQueryMetadata metadata(String asset) {
    try (StringSerializer keys = new StringSerializer()) {
      KeyQueryMetadata metadata = streams.queryMetadataForKey(AssetStores.STATES, asset, keys);
      if (metadata == null || metadata.partition() < 0) {
        throw new UnavailableException(
            "The monitor is not ready: its partitions are being shared out.");
      }
      return metadata;
    }
  }
}
