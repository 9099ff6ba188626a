package io.tstar.stream;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;

/**
 * Streams' own persistent store, except that it tells no one its position. The changelog asks for
 * it on every write and never uses it, and each answer is two deep copies.
 */
record RocksDbSupplier(String name) implements KeyValueBytesStoreSupplier {
  @Override
  public KeyValueStore<Bytes, byte[]> get() {
    Position unknown = Position.emptyPosition();
    return new RocksDBStore(name, metricsScope()) {
      @Override
      public Position getPosition() {
        return unknown;
      }
    };
  }

  @Override
  public String metricsScope() {
    return "rocksdb";
  }
}
