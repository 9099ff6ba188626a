package io.tstar.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tstar.event.AssetEvent;
import io.tstar.event.Event;
import io.tstar.event.EventReader;
import io.tstar.event.EventWriter;
import io.tstar.event.GroupEvent;
import io.tstar.input.BadInputException;
import io.tstar.input.Json;
import io.tstar.replay.Replay;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Any lines that the monitor would accept can be assessed. */
final class FuzzHistories {
  private FuzzHistories() {}

  static void check(byte[] input) {
    List<Event> events = accepted(input);
    Map<String, LiveAsset> assets = new TreeMap<>();
    for (Event event : events) {
      if (event instanceof AssetEvent about) {
        assets.computeIfAbsent(about.asset(), LiveAsset::new).book(about);
      }
    }
    requireSound(assets.values().stream().map(LiveAsset::assess).toList());
    // A replay is slow to set up, and only groups need one.
    if (events.stream().anyMatch(GroupEvent.class::isInstance)) {
      try (Replay replay = new Replay(LiveAsset.SETTINGS, LiveAsset.TODAY, false)) {
        events.forEach(event -> replay.add(event, 0));
        replay.run(new Replay.Listener() {});
        requireSound(replay.units());
        requireSound(replay.assessments().toList());
      }
    }
  }

  private static void requireSound(List<?> assessments) {
    for (Object assessment : assessments) {
      JsonNode json = Json.read(Json.bytes(assessment), JsonNode.class);
      assertThat(json.get("reason").asText()).doesNotContain("a fault in tstar");
    }
  }

  static List<Event> accepted(byte[] lines) {
    List<Event> events = new ArrayList<>();
    for (String line : new String(lines, UTF_8).lines().toList()) {
      try {
        Event event = EventReader.read(line.getBytes(UTF_8));
        event.requireNotFuture(LiveAsset.TODAY);
        events.add(event);
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).isNotBlank();
      }
    }
    return events;
  }

  /** Four years of an ageing asset in each class, then every example of the schema together. */
  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    LocalDate start = LocalDate.of(2021, 1, 1);
    for (String assetClass : LiveAsset.CLASSES) {
      List<AssetEvent> events = new ArrayList<>();
      events.add(AssetEvent.Registered.of("VAN-7", start, BigDecimal.valueOf(9_000), assetClass));
      for (int quarter = 1; quarter <= 16; quarter++) {
        LocalDate day = start.plusMonths(3L * quarter).minusDays(1);
        BigDecimal amount = BigDecimal.valueOf(100 + 20L * quarter * quarter);
        events.add(
            new AssetEvent.Cost("VAN-7", "" + quarter, day, amount, null, quarter * 5e3, null, 0));
        if (quarter % 8 == 1) {
          events.add(new AssetEvent.Valued("VAN-7", day, BigDecimal.valueOf(8_000 / quarter)));
          events.add(new AssetEvent.Condition("VAN-7", day, 1 + quarter / 8, false));
          events.add(new AssetEvent.Downtime("VAN-7", "" + quarter, day, 2, 0));
        }
      }
      seeds.add(lines(events.stream().map(EventWriter::write)));
    }
    seeds.add(lines(FuzzEvents.seeds().stream()));
    return seeds;
  }

  private static byte[] lines(Stream<byte[]> events) {
    return events
        .map(json -> new String(json, UTF_8))
        .collect(Collectors.joining("\n"))
        .getBytes(UTF_8);
  }
}
