package io.tstar.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.Event;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.FileSummary;
import io.tstar.ingest.report.RowSink;
import io.tstar.input.BadInputException;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What came of reading one file. */
final class Reading implements RowSink {
  static final LocalDate TODAY = LocalDate.of(2026, 1, 15);

  final List<Event> events = new ArrayList<>();
  final List<Long> lines = new ArrayList<>();
  final Map<Long, String> rejected = new TreeMap<>();
  int rejections;
  FileSummary summary;
  KnownAssets known = KnownAssets.none();

  /** Reads the text, with flags written as "date-order dmy". */
  static Reading of(String text, String... flags) {
    return of(text.getBytes(UTF_8), flags);
  }

  static Reading of(byte[] bytes, String... flags) {
    return new Reading().read(bytes, Settings.defaults(), flags);
  }

  /** Reads another file of the same run. */
  Reading then(String text, String... flags) {
    return then(text.getBytes(UTF_8), flags);
  }

  Reading then(byte[] bytes, String... flags) {
    Reading next = new Reading();
    next.known = known;
    return next.read(bytes, Settings.defaults(), flags);
  }

  String notes() {
    return String.join("\n", summary.notes());
  }

  /** The message of a refusal, which must come before any row. */
  static String refusal(byte[] bytes, String... flags) {
    Reading reading = new Reading();
    try {
      reading.read(bytes, Settings.defaults(), flags);
    } catch (BadInputException e) {
      assertThat(reading.events).isEmpty();
      assertThat(reading.rejected).isEmpty();
      return e.getMessage();
    }
    throw new AssertionError("The file was taken: " + reading.summary.describe());
  }

  static String refusal(String text, String... flags) {
    return refusal(text.getBytes(UTF_8), flags);
  }

  Reading read(byte[] bytes, Settings settings, String... flags) {
    Map<String, List<String>> query = new HashMap<>();
    for (String flag : flags) {
      String[] parts = flag.split(" ", 2);
      query.computeIfAbsent(parts[0], unused -> new ArrayList<>()).add(parts[parts.length - 1]);
    }
    try {
      Path file = Files.write(Files.createTempFile("reading", ""), bytes);
      try {
        ReadOptions options = ReadOptions.fromParameters(query, settings, TODAY);
        summary = FleetFiles.read(file, "file", query.containsKey("assets"), options, known, this);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  @Override
  public void event(Event event, long line) {
    events.add(event);
    lines.add(line);
  }

  @Override
  public void rejected(long line, String reason) {
    rejected.put(line, reason);
    rejections++;
  }

  List<Cost> costs() {
    return events.stream().filter(Cost.class::isInstance).map(Cost.class::cast).toList();
  }

  /** Each cost as "V1 2024-01-05 12.5". */
  List<String> brief() {
    return costs().stream().map(c -> c.asset() + " " + c.date() + " " + plain(c.amount())).toList();
  }

  List<String> ids() {
    return costs().stream().map(Cost::id).toList();
  }

  /** What a ledger holds after these readings in turn, as id to "amount category". */
  static Map<String, String> booked(Reading... readings) {
    Map<String, String> booked = new TreeMap<>();
    for (Reading reading : readings) {
      for (Event event : reading.events) {
        if (event instanceof Cost cost) {
          booked.put(cost.id(), plain(cost.amount()) + " " + cost.category());
        } else if (event instanceof Voided voided) {
          booked.remove(voided.id());
        }
      }
    }
    return booked;
  }

  private static String plain(BigDecimal amount) {
    return amount.stripTrailingZeros().toPlainString();
  }
}
