package io.tstar.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.tstar.feed.decode.JsonText;
import io.tstar.http.Access;
import io.tstar.http.Replies;
import io.tstar.http.Services;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.Limits;
import io.tstar.input.Section;
import io.tstar.input.SmallFiles;
import io.tstar.kafka.TopicWriter;
import io.tstar.stream.RejectedRecord;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Fleetio's webhook. It writes each change to a topic of the feed's own, from which {@link
 * FleetioEntries} books it; so any instance can answer, and does so once Kafka has the change.
 */
final class FleetioFeed implements Feed {
  private static final String SIGNATURE = "X-Fleetio-Webhook-Signature";
  private static final String HMAC = "HmacSHA256";

  private final String name;
  private final Topics topics;
  private final FleetioMessages messages;
  private final SecretKeySpec key;

  FleetioFeed(
      String name, Section feed, Topics topics, Function<String, @Nullable String> environment) {
    this.name = name;
    this.topics = topics;
    messages =
        new FleetioMessages(
            feed.allowing("preset", "secret", "vehicle", "assets", "silentAfterHours"));
    key = new SecretKeySpec(secret(feed, environment).getBytes(UTF_8), HMAC);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String topic() {
    return topics.inbox(name).name();
  }

  @Override
  public Topology topology(Surroundings surroundings) {
    return new Topology()
        .addSource("changes", new StringDeserializer(), new ByteArrayDeserializer(), topic())
        .addProcessor("book", FleetioEntries::new, "changes")
        .addStateStore(Feed.store(FleetioEntries.STORE), "book")
        .addSink(
            "events", topics.events(), new StringSerializer(), new ByteArraySerializer(), "book");
  }

  /** Answers 200 to a signed message that is unusable too, since sending it again cannot help. */
  Outcome receive(Context request, Services services) throws IOException {
    byte[] body = Replies.body(request, JsonText.MESSAGE_BYTES);
    if (!isSigned(body, request.header(SIGNATURE))) {
      return Outcome.UNSIGNED;
    }
    List<FleetioChange> changes;
    try {
      changes = messages.read(body, services.today());
    } catch (BadInputException e) {
      Instant now = services.stream().wall().instant();
      try (TopicWriter.Batch batch = services.batch()) {
        batch.reject(RejectedRecord.of(String.valueOf(e.getMessage()), name, slimmed(body), now));
      }
      return Outcome.REJECTED;
    }
    if (changes.isEmpty()) {
      return Outcome.SKIPPED;
    }
    try (TopicWriter.Batch batch = services.batch()) {
      write(changes, batch::write);
    }
    return Outcome.MAPPED;
  }

  /** Revisions put every change in its place, however late it is replayed. */
  @Override
  public Retry retry(LaterEvents laterEvents) {
    List<FleetioChange> changes = new ArrayList<>();
    return new Retry() {
      @Override
      public boolean add(RejectedRecord rejected, LocalDate today) {
        return changes.addAll(messages.read(rejected.bytes(), today));
      }

      @Override
      public long finish(Writes writes) {
        write(changes, writes);
        return 0;
      }
    };
  }

  boolean isSigned(byte[] body, @Nullable String signature) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(key);
      String offered = requireNonNullElse(signature, "").strip().toLowerCase(Locale.ROOT);
      return MessageDigest.isEqual(
          HexFormat.of().formatHex(mac.doFinal(body)).getBytes(UTF_8), offered.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has " + HMAC + ".", e);
    }
  }

  private void write(List<FleetioChange> changes, Writes writes) {
    changes.forEach(change -> writes.write(topic(), change.id(), change.toBytes()));
  }

  /** A body too long to be kept whole loses its lists, which hold nothing that is read. */
  private static byte[] slimmed(byte[] body) {
    try {
      if (body.length > Limits.RECORD_BYTES) {
        JsonNode message = Values.message(body);
        if (message.path("payload") instanceof ObjectNode payload) {
          payload.properties().removeIf(field -> field.getValue().isArray());
          return Json.bytes(message);
        }
      }
      return body;
    } catch (BadInputException | UncheckedIOException e) {
      return body;
    }
  }

  // No error repeats what was written, which may be the secret itself.
  private static String secret(Section feed, Function<String, @Nullable String> environment) {
    JsonNode place = feed.json().path("secret");
    String secret = null;
    try {
      if (place.size() == 1 && place.hasNonNull("env")) {
        secret = Access.secret(place.path("env").asText(), environment);
      } else if (place.size() == 1 && place.hasNonNull("file")) {
        secret = SmallFiles.readText(Path.of(place.path("file").asText())).strip();
      }
    } catch (IllegalArgumentException e) {
      throw feed.error("secret", "cannot be read from the place that it names");
    }
    if (secret == null || secret.isEmpty()) {
      throw feed.error(
          "secret", "must be {env: NAME} or {file: PATH}, and that place must hold the key");
    }
    return secret;
  }
}
