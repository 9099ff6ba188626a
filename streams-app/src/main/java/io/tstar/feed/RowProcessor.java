package io.tstar.feed;

import io.tstar.event.Event;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs {@link RowCorrections} on a store, in the transaction that sends its events. */
@SuppressWarnings("NullAway.Init")
final class RowProcessor implements Processor<String, byte[], String, byte[]> {
  static final String STORE = "rows";

  private static final Logger LOG = LoggerFactory.getLogger(RowProcessor.class);

  private final String feed;
  private ProcessorContext<String, byte[]> context;
  private RowCorrections corrections;

  RowProcessor(String feed) {
    this.feed = feed;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
    KeyValueStore<String, byte[]> store = context.getStateStore(STORE);
    corrections =
        new RowCorrections(
            store::get, store::put, warning -> LOG.warn("The feed {}: {}", feed, warning));
  }

  @Override
  public void process(Record<String, byte[]> record) {
    RowChange.Queued queued = RowChange.Queued.read(record.value());
    for (Event event : corrections.apply(queued)) {
      byte[] json = new ReceivedEvent(event, queued.received()).toJson(feed);
      context.forward(new Record<>(event.subject(), json, record.timestamp()));
    }
  }
}
