package io.tstar.stream;

import io.tstar.event.ClassSettingsChange;
import io.tstar.event.EventReader;
import io.tstar.input.BadInputException;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts each {@code class-settings} event in force on this instance.
 *
 * <p>The intake copies these events to a topic of their own, which every instance reads. That topic
 * outlives reprocessing and is read whole at each start, before any task runs, so no asset is ever
 * decided under settings that have since been replaced. Instances hear of a new change at slightly
 * different moments; {@link AlertGate} holds the class's assets until all have it.
 */
record ClassSettingsReader(StreamContext stream) implements Processor<String, byte[], Void, Void> {
  static final String STORE = "class-settings";

  private static final Logger LOG = LoggerFactory.getLogger(ClassSettingsReader.class);

  @Override
  public void process(Record<String, byte[]> record) {
    try {
      if (!(EventReader.readMessage(record.value()) instanceof ClassSettingsChange change)) {
        throw new BadInputException("It is not a class-settings event.");
      }
      stream.replaceRulebook(stream.settingsLog().apply(change, stream.rulebook()));
    } catch (BadInputException e) {
      LOG.warn("Passed over a record on {}: {}", stream.topics().classSettings(), e.getMessage());
    }
  }
}
