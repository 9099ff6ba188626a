package io.tstar.stream;

import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorSupplier;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.ProcessorWrapper;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.WrappedFixedKeyProcessorSupplier;
import org.apache.kafka.streams.processor.api.WrappedProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;

/** Fills a processor's stores before it starts, as a restore from their changelogs would. */
public final class RestoringWrapper implements ProcessorWrapper {
  static final String SETTING = "tstar.test.stored";

  /** The entries of each store, by its name. */
  record Stored(Map<String, List<KeyValue<String, byte[]>>> entries) {}

  private Stored stored;

  @Override
  public void configure(Map<String, ?> settings) {
    stored = (Stored) settings.get(SETTING);
  }

  @Override
  public <K, V, K2, V2> WrappedProcessorSupplier<K, V, K2, V2> wrapProcessorSupplier(
      String name, ProcessorSupplier<K, V, K2, V2> supplier) {
    boolean hasStores = name.equals(AssetProcessor.NAME) || name.equals(UnitProcessor.NAME);
    return ProcessorWrapper.asWrapped(hasStores ? () -> restoring(name, supplier.get()) : supplier);
  }

  @Override
  public <K, V, V2> WrappedFixedKeyProcessorSupplier<K, V, V2> wrapFixedKeyProcessorSupplier(
      String name, FixedKeyProcessorSupplier<K, V, V2> supplier) {
    return ProcessorWrapper.asWrappedFixedKey(supplier);
  }

  private <K, V, K2, V2> Processor<K, V, K2, V2> restoring(
      String name, Processor<K, V, K2, V2> real) {
    return new Processor<>() {
      @Override
      public void init(ProcessorContext<K2, V2> context) {
        stored.entries.forEach(
            (store, entries) -> {
              if (store.equals(UnitProcessor.STORE) == name.equals(UnitProcessor.NAME)) {
                context.<KeyValueStore<String, byte[]>>getStateStore(store).putAll(entries);
              }
            });
        real.init(context);
      }

      @Override
      public void process(Record<K, V> record) {
        real.process(record);
      }

      @Override
      public void close() {
        real.close();
      }
    };
  }
}
