package io.tstar.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.EventWriter;
import io.tstar.event.ImportMarker;
import io.tstar.event.Message;
import io.tstar.input.UnavailableException;
import io.tstar.input.Words;
import io.tstar.replay.EventSpool;
import java.io.ByteArrayOutputStream;

/** Posts events to a monitor as JSON Lines, some thousands at a time. */
final class HttpSender implements Sender {
  private static final int BATCH_EVENTS = 10_000;
  private static final int BATCH_BYTES = 2 << 20;

  private final MonitorClient monitor;
  private final EventSpool.Refusals refusals;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final long[] origins = new long[BATCH_EVENTS];
  private int events;

  HttpSender(MonitorClient monitor, EventSpool.Refusals refusals) {
    this.monitor = monitor;
    this.refusals = refusals;
  }

  @Override
  public void send(Message message, long origin) {
    if (message instanceof ImportMarker) {
      sendMarker(EventWriter.write(message));
      return;
    }
    body.writeBytes(EventWriter.write(message));
    body.write('\n');
    origins[events++] = origin;
    if (events == BATCH_EVENTS || body.size() >= BATCH_BYTES) {
      flush();
    }
  }

  /** A marker is no row of a file, so it goes by itself and its refusal ends the import. */
  private void sendMarker(byte[] json) {
    flush();
    JsonNode reason = monitor.post("/api/v1/events", json).at("/errors/0/reason");
    if (reason.isTextual()) {
      throw new UnavailableException(
          "The monitor cannot record imports; is it of an older release? It says: "
              + Words.printable(reason.asText()));
    }
  }

  @Override
  public void flush() {
    if (events == 0) {
      return;
    }
    byte[] batch = body.toByteArray();
    body.reset();
    events = 0;
    for (JsonNode error : monitor.post("/api/v1/events", batch).path("errors")) {
      refusals.refused(origins[error.path("line").asInt() - 1], error.path("reason").asText());
    }
  }

  @Override
  public void close() {
    flush();
  }
}
