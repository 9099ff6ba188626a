package io.tstar.bench;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.monitor.MonitorOptions;
import io.tstar.monitor.StreamsSettings;
import io.tstar.topic.Topics;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;

/**
 * The yardstick: it parses the same JSON, re-keys only the amount and keeps a sum per asset, under
 * the monitor's own Streams settings, exactly-once included.
 */
final class BareRun implements AutoCloseable {
  final String output;

  private final KafkaStreams streams;
  private final LongAdder parsed = new LongAdder();
  private final LongAdder summed = new LongAdder();

  BareRun(Rig rig) {
    MonitorOptions.Tuning tuning = rig.nextTuning();
    output = tuning.topics().applicationId() + "-sums";
    rig.createTopic(output);
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream(Topics.DEFAULT.events(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
        .map(
            (key, json) -> {
              parsed.increment();
              Event event = EventReader.read(json);
              return KeyValue.pair(
                  event.subject(),
                  event instanceof AssetEvent.Cost cost
                      ? cost.amount().movePointRight(2).longValue()
                      : 0L);
            })
        .groupByKey(Grouped.with(Serdes.String(), Serdes.Long()))
        .aggregate(
            () -> 0L,
            (asset, cents, sum) -> {
              summed.increment();
              return sum + cents;
            },
            Materialized.with(Serdes.String(), Serdes.Long()))
        .toStream()
        .to(output, Produced.with(Serdes.String(), Serdes.Long()));
    streams =
        new KafkaStreams(
            builder.build(),
            StreamsSettings.of(
                rig.cluster, tuning, rig.folderOf(tuning), tuning.topics().applicationId()));
    streams.start();
  }

  /** Events a second, from the first one read to the last one summed. */
  double rate(long events) {
    long start = Rig.waitUntil(() -> parsed.sum() > 0);
    return events * 1e9 / (awaitSummed(events) - start);
  }

  long awaitSummed(long events) {
    return Rig.waitUntil(() -> summed.sum() >= events);
  }

  @Override
  public void close() {
    streams.close();
  }
}
