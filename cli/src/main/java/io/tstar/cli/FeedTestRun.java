package io.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.cli.feed.SampleFiles;
import io.tstar.cli.feed.SampleFiles.Sample;
import io.tstar.cli.terminal.Console;
import io.tstar.event.EventWriter;
import io.tstar.feed.FeedTrial;
import io.tstar.feed.TopicReader;
import io.tstar.feed.decode.SourceRecord;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.input.SmallFiles;
import io.tstar.input.Words;
import io.tstar.kafka.Cluster;
import io.tstar.monitor.MonitorOptions;
import io.tstar.settings.Settings;
import io.tstar.topic.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code feed test}, and one run of it. */
final class FeedTestRun {
  enum Format {
    TEXT,
    JSON
  }

  private record Message(String place, SourceRecord record) {}

  @Parameters(index = "0", paramLabel = "NAME", description = "The feed.")
  private String name;

  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description =
          "JSON messages one after another, or one framed value. Default, or -: standard input.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      required = true,
      description = "The settings that hold the feed.")
  private Path config;

  @Option(names = "--key", paramLabel = "TEXT", description = "The messages' Kafka key.")
  private @Nullable String key;

  @Option(names = "--header", paramLabel = "NAME=VALUE", description = "A Kafka header of theirs.")
  private Map<String, String> headers = new LinkedHashMap<>();

  @Option(
      names = "--kcat",
      description = "The files hold whole records, as kcat -C -J prints them.")
  private boolean kcat;

  @Option(
      names = "--bootstrap",
      paramLabel = "HOST:PORT",
      description = "Take the newest messages of the feed's topic on this cluster instead.")
  private @Nullable String bootstrap;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties: TLS, SASL or any other.")
  private @Nullable Path kafkaConfig;

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "With --bootstrap: how many to take from each partition. Default: 10.")
  private @Nullable Integer last;

  @Option(
      names = "--topic-prefix",
      paramLabel = "PREFIX",
      description = "The monitor's topic prefix. Default: " + Topics.DEFAULT_PREFIX + ".")
  private @Nullable String topicPrefix;

  @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
  private Format format = Format.TEXT;

  int run(Console console) {
    FeedTrial trial =
        FeedTrial.of(
            Settings.load(config),
            name,
            Topics.of(topicPrefix, null),
            System::getenv,
            MonitorOptions.todayInUtc());
    Cluster cluster = Cluster.of(bootstrap, kafkaConfig);
    List<Message> messages =
        cluster.bootstrap() == null ? fromFiles(console.in()) : fromTopic(cluster, trial.topic());
    ArrayNode report = Json.mapper().createArrayNode();
    boolean rejected = false;
    for (Message message : messages) {
      FeedTrial.Result result = trial.take(message.record());
      rejected |= result.rejected();
      ObjectNode item =
          report.addObject().put("message", message.place()).put("outcome", result.outcome());
      ArrayNode events = item.putArray("events");
      result
          .events()
          .forEach(event -> events.add(Json.read(EventWriter.write(event), JsonNode.class)));
      result.reasons().forEach(item.putArray("reasons")::add);
    }
    if (format == Format.JSON) {
      console.out().println(json(Map.of("items", report)));
    } else {
      report.forEach(item -> print(item, console));
    }
    return rejected ? Console.SOME_REJECTED : Console.DONE;
  }

  private static void print(JsonNode item, Console console) {
    console
        .out()
        .println(
            Words.printable(item.path("message").asText()) + ": " + item.path("outcome").asText());
    item.path("events").forEach(event -> console.out().println("  " + json(event)));
    item.path("reasons")
        .forEach(reason -> console.out().println("  " + Words.printable(reason.asText())));
  }

  private static String json(Object value) {
    return new String(Json.bytes(value), UTF_8);
  }

  private List<Message> fromFiles(InputStream standardInput) {
    if (last != null) {
      throw new BadInputException("--last needs --bootstrap.");
    }
    if (kcat && (key != null || !headers.isEmpty())) {
      throw new BadInputException(
          "With --kcat the records bring their own keys and headers; leave out --key and --header.");
    }
    Map<String, byte[]> headerBytes = new LinkedHashMap<>();
    headers.forEach((header, value) -> headerBytes.put(header, value.getBytes(UTF_8)));
    byte[] keyBytes = key == null ? null : key.getBytes(UTF_8);
    List<Message> messages = new ArrayList<>();
    for (Path file : files.isEmpty() ? List.of(Path.of("-")) : files) {
      for (Sample sample : samples(file, standardInput)) {
        SourceRecord record =
            kcat
                ? SampleFiles.ofKcat(sample)
                : new SourceRecord(keyBytes, sample.bytes(), headerBytes, Instant.now());
        messages.add(new Message(sample.place(), record));
      }
    }
    return messages;
  }

  private static List<Sample> samples(Path file, InputStream standardInput) {
    boolean piped = file.toString().equals("-");
    try (InputStream in = piped ? standardInput : Files.newInputStream(file)) {
      return SampleFiles.read(in, piped ? "standard input" : file.toString());
    } catch (IOException e) {
      throw SmallFiles.unreadable(file.toString(), e);
    }
  }

  private List<Message> fromTopic(Cluster cluster, @Nullable String topic) {
    if (topic == null) {
      throw new BadInputException(
          "The feed " + name + " is a webhook, so give its messages in files.");
    }
    if (!files.isEmpty() || kcat || key != null || !headers.isEmpty()) {
      throw new BadInputException(
          "With --bootstrap the messages come from the topic; leave out files, --kcat, --key and --header.");
    }
    int count = last == null ? 10 : last;
    if (count < 1 || count > 10_000) {
      throw new BadInputException("--last must be from 1 to 10000.");
    }
    // Connecting first gives a quick and plain answer to a wrong address or login.
    cluster.connect().close(Duration.ZERO);
    List<Message> messages =
        new TopicReader(cluster, topic)
            .newest(count).stream()
                .map(
                    record ->
                        new Message(
                            "%s, partition %s, offset %s"
                                .formatted(topic, record.partition(), record.offset()),
                            SourceRecord.of(
                                record.key(),
                                record.value(),
                                record.headers(),
                                record.timestamp())))
                .toList();
    if (messages.isEmpty()) {
      throw new BadInputException("The topic " + topic + " holds no message, or does not exist.");
    }
    return messages;
  }
}
