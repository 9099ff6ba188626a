package io.tstar.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.event.AssetEvent;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Envelope;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.event.ImportMarker;
import io.tstar.event.Message;
import io.tstar.input.BadInputException;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Checks each record and keys it by its asset or group. The sender's key is never trusted, since
 * Kafka's clients do not agree on which partition a key belongs to.
 */
@SuppressWarnings("NullAway.Init")
final class IntakeProcessor implements Processor<byte[], byte[], String, byte[]> {
  static final String NAME = "intake";
  private final StreamContext stream;
  private final TimeShare.Load load;
  private final List<String> everyPartition;
  private ProcessorContext<String, byte[]> context;
  private Outbox outbox;

  IntakeProcessor(StreamContext stream, TimeShare.Load load, int assetPartitions) {
    everyPartition = Broadcast.keys(assetPartitions);
    this.load = load;
    this.stream = stream;
  }

  @Override
  public void init(ProcessorContext<String, byte[]> context) {
    this.context = context;
    outbox = new Outbox(context, NAME, stream);
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    load.record(stream.wall().millis() - record.timestamp());
    stream.metrics().record();
    Message message;
    try {
      message = EventReader.readMessage(record.value());
      if (message instanceof Envelope envelope) {
        envelope.event().requireNotFuture(stream.today());
      } else if (message instanceof ClassSettingsChange change) {
        stream.check(change);
      }
    } catch (BadInputException e) {
      outbox.rejectAtOffset(record.value(), String.valueOf(e.getMessage()));
      return;
    }
    if (message instanceof Envelope envelope) {
      passOn(envelope, record);
    } else if (message instanceof ClassSettingsChange change) {
      outbox.send(Route.CLASS_SETTINGS, change.key(), EventWriter.write(change));
    } else {
      passOn((ImportMarker) message, record);
    }
  }

  private void passOn(Envelope envelope, Record<byte[], byte[]> record) {
    if (envelope.event() instanceof AssetEvent event) {
      RecordMetadata at = context.recordMetadata().orElseThrow();
      boolean keyed = Arrays.equals(record.key(), event.asset().getBytes(UTF_8));
      Rekeyed rekeyed =
          new Rekeyed(
              event, record.value(), keyed, envelope.importId(), at.partition(), at.offset());
      outbox.passOn(Route.BY_ASSET, event.asset(), rekeyed.toBytes(), record.timestamp());
    } else {
      String key = UnitProcessor.groupKey(envelope.event().subject());
      outbox.passOn(Route.BY_UNIT, key, record.value(), record.timestamp());
    }
  }

  /** A marker concerns every asset, and the list of imports. */
  private void passOn(ImportMarker marker, Record<byte[], byte[]> record) {
    for (String key : everyPartition) {
      outbox.passOn(Route.BY_ASSET, key, record.value(), record.timestamp());
    }
    if (marker.kind() == ImportMarker.Kind.UNDONE) {
      outbox.passOn(Route.BY_UNIT, UnitProcessor.UNDO_KEY, record.value(), record.timestamp());
    }
    outbox.send(Route.IMPORTS, marker.key(), record.value());
  }
}
