package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.input.BadInputException;
import java.util.Arrays;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Checks each record and keys it by its asset or group. The sender's key is never trusted, since
 * Kafka's clients do not agree on which partition a key belongs to.
 */
@SuppressWarnings("NullAway.Init")
final class IntakeProcessor implements Processor<byte[], byte[], String, byte[]> {
  static final String NAME = "intake";
  private final Workings workings;
  private final TimeShare.Load load;
  private Outbox outbox;

  IntakeProcessor(Workings workings, TimeShare.Load load) {
    this.load = load;
    this.workings = workings;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    outbox = new Outbox(context, NAME, workings);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    load.record(workings.wall().millis() - record.timestamp());
    workings.metrics().record();
    Event event;
    try {
      event = EventReader.read(record.value());
      event.requireNotFuture(workings.today().get());
    } catch (BadInputException e) {
      outbox.rejectAtOffset(record.value(), String.valueOf(e.getMessage()));
      return;
    }
    if (event instanceof AssetEvent about) {
      outbox.passOn(
          Route.BY_ASSET,
          about.asset(),
          Rekeyed.toBytes(
              about, record.value(), Arrays.equals(record.key(), about.asset().getBytes(UTF_8))),
          record.timestamp());
    } else {
      outbox.passOn(
          Route.BY_UNIT,
          UnitProcessor.groupKey(event.subject()),
          record.value(),
          record.timestamp());
    }
  }
}
