package io.tstar.assess;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.input.Json;
import io.tstar.replay.Replay;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OrderPropertiesTest {
  private static final List<String> SETTINGS =
      List.of(
          Desk.SEQUENTIAL,
          "defaults: {period: month, downtimeCostPerDay: 80, inflationRate: 0.03}",
          "defaults: {basis: meter, resale: {initialDrop: 0.2}}",
          "defaults: {rule: sequential, period: year}");

  @Property(tries = 120, seed = "20240301")
  void shufflingAndRepeatingEventsLeavesTheFiguresTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    String settings = SETTINGS.get(random.nextInt(SETTINGS.size()));
    List<AssetEvent> events = history(random);
    Desk inOrder = new Desk(settings);
    events.forEach(inOrder::send);

    List<AssetEvent> disturbed = new ArrayList<>(events);
    events.stream().filter(event -> random.nextInt(4) == 0).forEach(disturbed::add);
    Collections.shuffle(disturbed, random);
    Desk shuffled = new Desk(settings);
    for (AssetEvent event : disturbed) {
      shuffled.send(event);
      if (random.nextInt(40) == 0) {
        shuffled.assessment();
      }
    }
    assertThat(figures(shuffled.assessment())).isEqualTo(figures(inOrder.assessment()));
  }

  @Property(tries = 60, seed = "20240302")
  void aReplayGivesTheFiguresThatEventByEventDoes(@ForAll long seed) {
    Random random = new Random(seed);
    List<AssetEvent> events = history(random);
    Collections.shuffle(events, random);
    Desk desk = new Desk(Desk.SEQUENTIAL);
    try (Replay replay = new Replay(Settings.parse(Desk.SEQUENTIAL), Desk.TODAY, false)) {
      for (AssetEvent event : events) {
        desk.send(event);
        replay.add(event, 0);
      }
      replay.run(new Replay.Listener() {});
      assertThat(figures(replay.assessments().findFirst().orElseThrow()))
          .isEqualTo(figures(desk.assessment()));
    }
  }

  private static JsonNode figures(Assessment assessment) {
    return Json.read(Json.bytes(assessment), ObjectNode.class)
        .remove(List.of("status", "reason", "firstAlertDate"));
  }

  /** Costs with corrections, voids, slips of the meter and a change of meter, but with no ties. */
  private static List<AssetEvent> history(Random random) {
    int days = 400 + random.nextInt(2_500);
    LocalDate start = Desk.TODAY.minusDays(days + random.nextInt(300));
    int newMeterOn = random.nextInt(2 * days);
    List<AssetEvent> events = new ArrayList<>();
    events.add(
        new Registered(
            "V1",
            start,
            BigDecimal.valueOf(30_000),
            "van",
            null,
            "EUR",
            null,
            null,
            null,
            null,
            null));
    if (newMeterOn < days) {
      events.add(new Metered("V1", start.plusDays(newMeterOn), 0, true, null, 0));
    }
    for (int day = -20; day < days; day += random.nextInt(random.nextBoolean() ? 4 : 40)) {
      String id = "C" + events.size();
      LocalDate date = start.plusDays(day);
      double meter =
          (day >= newMeterOn ? day - newMeterOn : day)
              * 90.0
              * (random.nextInt(25) == 0 ? random.nextInt(11) : 1);
      BigDecimal amount = BigDecimal.valueOf(random.nextInt(2_000 + 40 * Math.abs(day)) - 500, 2);
      String category = List.of("fuel", "Repair", "accident", "odd").get(random.nextInt(4));
      events.add(
          new Cost("V1", id, date, amount, category, random.nextBoolean() ? meter : null, null, 0));
      switch (random.nextInt(24)) {
        case 0, 1 -> events.add(new Voided("V1", id, 1));
        case 2 ->
            events.add(
                new Cost(
                    "V1",
                    id,
                    date.minusDays(random.nextInt(200)),
                    BigDecimal.ONE,
                    "tyres",
                    meter,
                    "EUR",
                    2));
        case 3 -> events.add(new Cost("V1", id, date, amount, category, null, "USD", 3));
        case 4, 5 -> events.add(Metered.of("V1", date, meter));
        case 6 -> events.add(new Valued("V1", date, BigDecimal.valueOf(25_000 - 5L * day)));
        case 7 -> events.add(new Downtime("V1", id, date, 1.5, 0));
        case 8 -> events.add(new Condition("V1", date, 1 + Math.abs(day) % 3, false));
        case 9 ->
            events.addAll(
                List.of(new Metered("V1", date, meter + 5, false, id, 0), new Voided("V1", id, 1)));
        default -> {}
      }
    }
    return events;
  }
}
