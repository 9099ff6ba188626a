package io.tstar.http;

import io.javalin.http.Context;
import io.tstar.event.ClassSettingsChange;
import io.tstar.event.Envelope;
import io.tstar.event.EventReader;
import io.tstar.event.ImportMarker;
import io.tstar.event.Message;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.TopicWriter;
import io.tstar.stream.RejectedRecord;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Takes events over HTTP, and answers only once Kafka has them. */
final class EventRoutes implements Routes {
  private static final int BYTES_IN_FLIGHT = 2 * Limits.BODY_BYTES;
  private static final int WAIT_SECONDS = 10;

  private final Semaphore room = new Semaphore(BYTES_IN_FLIGHT, true);

  @Override
  public void addTo(Api api) {
    api.write(
        "/api/v1/events",
        (request, services) -> {
          long stated = request.req().getContentLengthLong();
          if (stated > Limits.BODY_BYTES) {
            throw Replies.tooLarge(Limits.BODY_BYTES);
          }
          int bytes = stated < 0 ? Limits.BODY_BYTES : (int) stated;
          awaitRoom(room, bytes);
          try {
            take(request, services);
          } finally {
            room.release(bytes);
          }
        });
  }

  /** Bounds the work in hand: a request waits its turn for a while, and is then refused. */
  static void awaitRoom(Semaphore room, int permits) {
    try {
      if (room.tryAcquire(permits, WAIT_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new UnavailableException(
        "The monitor is busy, so nothing was taken; send it again later.");
  }

  private static void take(Context request, Services services) throws IOException {
    byte[] body = Replies.body(request, Limits.BODY_BYTES);
    List<EventBody.Slice> slices = EventBody.split(body);
    TopicWriter.Batch batch = services.batch();
    Receipt receipt = new Receipt();
    LocalDate today = services.today();
    for (EventBody.Slice slice : slices) {
      byte[] json = Arrays.copyOfRange(body, slice.from(), slice.to());
      try {
        Message message = EventReader.readMessage(json);
        if (message instanceof Envelope envelope) {
          envelope.event().requireNotFuture(today);
          batch.sendJson(envelope.event().subject(), onOneLine(json));
        } else if (message instanceof ClassSettingsChange change) {
          ClassRoutes.announce(change, services, batch);
        } else {
          ImportRoutes.announce((ImportMarker) message, batch);
        }
        receipt.accept();
      } catch (BadInputException e) {
        String reason = String.valueOf(e.getMessage());
        batch.reject(RejectedRecord.of(reason, "api", json, services.stream().wall().instant()));
        receipt.reject(slice.line(), reason);
      }
    }
    batch.flush();
    services.stream().metrics().rejected(receipt.rejected());
    Replies.json(request.status(202), receipt.toJson());
  }

  /**
   * Valid JSON has line ends only between its tokens. With none, a dump of the topic is JSON Lines.
   */
  private static byte[] onOneLine(byte[] json) {
    for (int i = 0; i < json.length; i++) {
      json[i] = json[i] == '\n' || json[i] == '\r' ? (byte) ' ' : json[i];
    }
    return json;
  }
}
