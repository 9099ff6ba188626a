package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.assess.Assessment;
import io.tstar.event.EventSink;
import io.tstar.event.Message;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.UnavailableException;
import io.tstar.kafka.Cluster;
import io.tstar.kafka.TopicSetup;
import io.tstar.kafka.TopicWriter;
import io.tstar.replay.EventSpool;
import io.tstar.topic.Topics;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which running monitor a command sends its events to. */
public final class Destination {
  private static final String USUAL_URL = "http://127.0.0.1:8080";

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "The monitor's address. Default: "
              + USUAL_URL
              + ". A token is taken from TSTAR_TOKEN or TSTAR_TOKEN_FILE.")
  private @Nullable String url;

  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      description = "Write straight to this Kafka cluster instead.")
  private @Nullable String bootstrap;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties: TLS, SASL or any other.")
  private @Nullable Path kafkaConfig;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description =
          "With --bootstrap: the monitor's topic prefix. Default: " + Topics.DEFAULT_PREFIX + ".")
  private @Nullable String topicPrefix;

  /** Connects, or says why it cannot. The sink throws if the monitor refuses an event. */
  public EventSink open() {
    return open(
        (origin, reason) -> {
          throw new UnavailableException("The monitor refused an event: " + reason);
        });
  }

  Sender open(EventSpool.Refusals refusals) {
    Cluster cluster = Cluster.of(bootstrap, kafkaConfig);
    if (cluster.bootstrap() == null) {
      if (topicPrefix != null) {
        throw new BadInputException(
            "--topic-prefix needs --bootstrap. A monitor at --url knows its own prefix.");
      }
      return new HttpSender(client(), refusals);
    }
    if (url != null) {
      throw new BadInputException("Give --url or --bootstrap, not both.");
    }
    Topics topics = Topics.of(topicPrefix, null);
    try (Admin admin = cluster.connect()) {
      new TopicSetup(cluster, admin).forSending(topics);
    }
    TopicWriter writer = new TopicWriter(cluster, topics, Duration.ofMinutes(1));
    TopicWriter.Batch batch = writer.batch();
    return new Sender() {
      @Override
      public void send(Message message, long origin) {
        batch.sendMessage(message);
      }

      @Override
      public void flush() {
        batch.flush();
      }

      @Override
      public void close() {
        try (writer) {
          batch.flush();
        }
      }
    };
  }

  /**
   * The assets that the monitor holds, for files to be joined to. Kafka cannot be asked for them.
   */
  KnownAssets heldAssets() {
    if (Cluster.of(bootstrap, kafkaConfig).bootstrap() != null || topicPrefix != null) {
      return KnownAssets.unknown();
    }
    KnownAssets known = KnownAssets.none();
    MonitorClient monitor = client();
    for (String cursor = ""; cursor != null && !known.overflowed(); ) {
      JsonNode page =
          monitor.get("/api/v1/assets?limit=1000&cursor=" + URLEncoder.encode(cursor, UTF_8));
      page.path("items")
          .forEach(item -> known.addHeld(Json.read(Json.bytes(item), Assessment.class)));
      cursor = page.path("next").textValue();
    }
    return known;
  }

  private MonitorClient client() {
    return MonitorClient.at(requireNonNullElse(url, USUAL_URL));
  }
}
