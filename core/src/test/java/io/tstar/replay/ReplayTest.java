package io.tstar.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.input.Json;
import io.tstar.input.Limits;
import io.tstar.published.SequentialRule;
import io.tstar.rule.AssetHistory;
import io.tstar.rule.Estimate;
import io.tstar.rule.Explanation;
import io.tstar.rule.Rule;
import io.tstar.settings.Settings;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final LocalDate TODAY = LocalDate.of(2024, 3, 10);
  private static final List<String> CLASSES = List.of("van", "truck", "car", "bus", "press");
  private static final Settings SETTINGS =
      Settings.parse(
          """
          classes:
            truck: {basis: meter, period: month, downtimeCostPerDay: 200, inflationRate: 0.03}
            car: {rule: sequential}
            bus: {rule: marginal, period: year}
          """);

  private final List<Alert> alerts = new ArrayList<>();
  private final List<Long> rejected = new ArrayList<>();
  private final Replay.Listener listener =
      new Replay.Listener() {
        @Override
        public void alert(Alert alert) {
          alerts.add(alert);
        }

        @Override
        public void rejected(long origin, String reason) {
          rejected.add(origin);
        }
      };

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void assetByAssetDecidesAsTheWholeFleetWouldDayByDay(int seed) {
    List<AssetEvent> events = fleet(new Random(seed));
    DayByDay expected = new DayByDay(SETTINGS, TODAY, events);
    assertThat(expected.alerts).hasSizeGreaterThan(10);

    try (Replay replay = replayOf(events)) {
      replay.run(listener);
      assertThat(json(alerts)).isEqualTo(json(expected.alerts));
      assertThat(json(replay.assessments().toList())).isEqualTo(json(expected.assessments));
    }
  }

  @Test
  void assessmentsToldOnceAreThoseThatWouldBeKept() {
    List<AssetEvent> events = fleet(new Random(5));
    List<Assessment> told = new ArrayList<>();
    try (Replay once = replayOf(events);
        Replay keeping = replayOf(events)) {
      once.runAndTell(listener, assessment -> () -> told.add(assessment));
      List<String> alertsOnce = json(alerts);
      alerts.clear();
      keeping.run(listener);
      assertThat(alertsOnce).isEqualTo(json(alerts));
      assertThat(json(told)).isNotEmpty().isEqualTo(json(keeping.assessments().toList()));
    }
  }

  @Test
  void aFaultInOneClasssRuleLeavesItsTotalsAndEveryOtherAssetAlone() {
    List<AssetEvent> events = fleet(new Random(5));
    Rule broken =
        new Rule() {
          @Override
          public Estimate estimate(AssetHistory history) {
            throw new ArithmeticException("injected");
          }

          @Override
          public Explanation explain(AssetHistory history) {
            return Explanation.of("");
          }
        };
    Rulebook rulebook =
        new Rulebook(SETTINGS, rule -> rule instanceof SequentialRule ? broken : rule);
    try (Replay sound = replayOf(events);
        Replay faulty = new Replay(rulebook, TODAY, false)) {
      events.forEach(event -> faulty.add(event, 0));
      sound.run(listener);
      faulty.run(listener);
      Predicate<Assessment> isCar = asset -> asset.assetClass().equals("car");
      assertThat(json(faulty.assessments().filter(isCar.negate()).toList()))
          .isEqualTo(json(sound.assessments().filter(isCar.negate()).toList()));
      assertThat(faulty.assessments().map(Assessment::totalCost))
          .isEqualTo(sound.assessments().map(Assessment::totalCost).toList());
      assertThat(faulty.assessments().filter(isCar).map(Assessment::reason))
          .anyMatch(reason -> reason.contains("fault"));
    }
  }

  @Test
  void aCostPastALimitIsRejectedOnceThoughItIsBookedTwice() {
    List<AssetEvent> events = new ArrayList<>();
    for (int i = 0; i <= Limits.CATEGORIES_PER_ASSET; i++) {
      events.add(cost("V1", "INV-" + i, "kind " + i));
    }
    try (Replay replay = replayOf(events)) {
      replay.run(listener);
    }
    assertThat(rejected).containsExactly(events.size() - 1L);
  }

  private static Cost cost(String asset, String id, String category) {
    return new Cost(asset, id, TODAY, new BigDecimal("12.50"), category, 1_000.5, "EUR", 0);
  }

  private static Replay replayOf(List<AssetEvent> events) {
    Replay replay = new Replay(SETTINGS, TODAY, false);
    for (int i = 0; i < events.size(); i++) {
      replay.add(events.get(i), i);
    }
    return replay;
  }

  private static List<String> json(List<?> values) {
    return values.stream().map(value -> Json.mapper().valueToTree(value).toString()).toList();
  }

  /** Assets of several ages and rules, in no order; one is never registered, and some are sold. */
  private static List<AssetEvent> fleet(Random random) {
    List<AssetEvent> events = new ArrayList<>();
    for (int number = 0; number < 25; number++) {
      String id = "V" + number;
      LocalDate start = TODAY.minusDays(200 + random.nextInt(4_000));
      if (number > 0) {
        events.add(
            Registered.of(
                id, start, BigDecimal.valueOf(20_000), CLASSES.get(number % CLASSES.size())));
      }
      LocalDate end = TODAY.minusDays(random.nextInt(4) == 0 ? 190 : random.nextInt(100));
      addLife(events, id, start, end, random);
      if (number % 7 == 3) {
        events.add(new Retired(id, end, BigDecimal.valueOf(3_000)));
      }
    }
    Collections.shuffle(events, random);
    return events;
  }

  private static void addLife(
      List<AssetEvent> events, String id, LocalDate start, LocalDate end, Random random) {
    double pace = 0.5 + random.nextDouble();
    int serial = 0;
    for (int age = 0; start.plusDays(age).isBefore(end); age += random.nextInt(30)) {
      LocalDate day = start.plusDays(age);
      boolean fuel = random.nextInt(3) == 0;
      long amount = Math.round((fuel ? 300 : 20 + 0.3 * pace * age) * 2 * random.nextDouble());
      events.add(
          new Cost(
              id,
              "INV-" + serial++,
              day,
              BigDecimal.valueOf(amount),
              fuel ? "fuel" : "repair",
              60.0 * age,
              null,
              0));
      if (serial % 40 == 0) {
        events.add(new Valued(id, day, BigDecimal.valueOf(18_000 - 4L * age)));
        events.add(new Downtime(id, "D-" + serial, day, 2, 0));
        events.add(new Condition(id, day, 1, false));
      }
    }
  }
}
