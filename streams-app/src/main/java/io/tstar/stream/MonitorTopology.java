package io.tstar.stream;

import io.tstar.assess.Contribution;
import io.tstar.topic.Topics;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The stream, apart from what runs it. Stores and internal topics have fixed names, and the order
 * of the three stages gives the tasks their ids; stored state depends on both.
 *
 * <pre>
 * tstar.events - intake - by asset - assets - tstar.assessments, tstar.alerts
 *                  |  \                | \--- class sums, gate reports, faults - every instance
 *                  |   \------------ by unit - units - tstar.units, tstar.alerts
 *                  \- tstar.rejected, tstar.imports, tstar.class-settings
 * </pre>
 */
public final class MonitorTopology {
  /**
   * On an assessment or alert: when the first event behind it was sent, in milliseconds since 1970.
   */
  public static final String CAUSED_AT_HEADER = "tstar-caused-at";

  private static final String CLASS_SUMS_STORE = "class-sums";

  private MonitorTopology() {}

  /** Adds the stream; {@code partitions} is how many ways the assets are shared out. */
  public static void addTo(StreamsBuilder builder, StreamContext stream, int partitions) {
    Topics topics = stream.topics();
    builder.addStateStore(store(AssetStores.STATES));
    builder.addStateStore(store(AssetStores.DETAILS));
    // Only values that many events in a row change are cached; for the rest it cost more than it
    // saved.
    builder.addStateStore(store(ClassSums.STORE).withCachingEnabled());
    builder.addStateStore(store(AssetStores.LEDGER));
    builder.addStateStore(store(AlertGate.STORE));
    builder.addStateStore(store(UnitProcessor.STORE).withCachingEnabled());

    stream.gates().expect(partitions);
    TimeShare.Load load = new TimeShare.Load();
    KStream<String, byte[]> intake =
        builder.stream(
                topics.events(),
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                    .withTimestampExtractor(
                        (record, unused) -> plausibleTime(record.timestamp(), stream))
                    .withName("events"))
            .process(
                () -> new IntakeProcessor(stream, load, partitions),
                Named.as(IntakeProcessor.NAME));
    write(intake, IntakeProcessor.NAME, Route.REJECTED, topics.rejected());
    write(intake, IntakeProcessor.NAME, Route.IMPORTS, topics.imports());
    write(intake, IntakeProcessor.NAME, Route.CLASS_SETTINGS, topics.classSettings());

    KStream<String, byte[]> assets =
        intake
            .repartition(repartitioned(Topics.BY_ASSET, partitions))
            .process(
                () -> new AssetProcessor(stream, load),
                Named.as(AssetProcessor.NAME),
                AssetStores.STATES,
                AssetStores.DETAILS,
                AssetStores.LEDGER,
                AlertGate.STORE,
                ClassSums.STORE);
    write(assets, AssetProcessor.NAME, Route.ASSESSMENTS, topics.assessments());
    write(assets, AssetProcessor.NAME, Route.ALERTS, topics.alerts());
    write(assets, AssetProcessor.NAME, Route.REJECTED, topics.rejected());
    write(assets, AssetProcessor.NAME, Route.CLASS_SUMS, topics.classSums());
    write(intake, IntakeProcessor.NAME, Route.BY_UNIT, topics.byUnit());
    write(assets, AssetProcessor.NAME, Route.BY_UNIT, topics.byUnit());

    KStream<String, byte[]> units =
        builder.stream(
                topics.byUnit(),
                Consumed.with(Serdes.String(), Serdes.ByteArray()).withName("by-unit"))
            .process(
                () -> new UnitProcessor(stream), Named.as(UnitProcessor.NAME), UnitProcessor.STORE);
    write(units, UnitProcessor.NAME, Route.UNITS, topics.units());
    write(units, UnitProcessor.NAME, Route.ALERTS, topics.alerts());
    write(units, UnitProcessor.NAME, Route.REJECTED, topics.rejected());
    write(units, UnitProcessor.NAME, Route.CLASS_SUMS, topics.classSums());

    builder.addGlobalStore(
        Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(CLASS_SUMS_STORE), Serdes.String(), Serdes.ByteArray()),
        topics.classSums(),
        Consumed.with(Serdes.String(), Serdes.ByteArray()).withName("class-sums-source"),
        () -> new ReportReader(stream));
    builder.addGlobalStore(
        Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(ClassSettingsReader.STORE),
            Serdes.String(),
            Serdes.ByteArray()),
        topics.classSettings(),
        Consumed.with(Serdes.String(), Serdes.ByteArray()).withName("class-settings-source"),
        () -> new ClassSettingsReader(stream));
  }

  /** A sender's stamp may be missing or in the future, and a broker refuses to pass that on. */
  private static long plausibleTime(long stamp, StreamContext stream) {
    long now = stream.wall().millis();
    return stamp <= 0 || stamp > now ? now : stamp;
  }

  private static StoreBuilder<KeyValueStore<String, byte[]>> store(String name) {
    return Stores.keyValueStoreBuilder(
        new RocksDbSupplier(name), Serdes.String(), Serdes.ByteArray());
  }

  private static Repartitioned<String, byte[]> repartitioned(String name, int partitions) {
    return Repartitioned.with(Serdes.String(), Serdes.ByteArray())
        .withName(name)
        .withNumberOfPartitions(partitions);
  }

  private static void write(KStream<String, byte[]> stage, String name, Route route, String topic) {
    stage.to(
        topic, Produced.with(Serdes.String(), Serdes.ByteArray()).withName(route.childOf(name)));
  }

  /** Takes in what every partition tells all instances. At a start it reads it all again. */
  private record ReportReader(StreamContext stream)
      implements Processor<String, byte[], Void, Void> {
    @Override
    public void process(Record<String, byte[]> record) {
      String key = record.key();
      if (key.startsWith(GateReports.KEY_PREFIX)) {
        stream.gates().take(key, record.value());
      } else if (key.startsWith(FaultList.KEY_PREFIX)) {
        stream.faults().take(key, record.value());
      } else {
        stream.models().take(ClassSums.partitionOf(key), Contribution.read(record.value()));
      }
    }
  }
}
