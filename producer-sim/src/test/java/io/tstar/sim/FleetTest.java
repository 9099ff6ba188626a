package io.tstar.sim;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Quoted;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.Event;
import io.tstar.settings.ClassSettings;
import io.tstar.settings.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetTest {
  private static final LocalDate START = LocalDate.of(2012, 1, 1);
  private static final LocalDate END = LocalDate.of(2024, 1, 1);
  private static final FleetSpec SPEC = Fleets.everyKind(20, START);
  private static final Disorder UNTIDY = new Disorder(0.2, 0.2, 0.2, 0.2);

  static List<Event> events(Fleet fleet, LocalDate last) {
    List<Event> events = new ArrayList<>();
    fleet.advanceTo(last, events::add);
    fleet.settle(events::add);
    return events;
  }

  static <T> Stream<T> only(Class<T> kind, List<Event> events) {
    return events.stream().filter(kind::isInstance).map(kind::cast);
  }

  @Test
  void aSeedGivesTheSameEventsHoweverTimeIsDivided() {
    Fleet stepped = new Fleet(SPEC.with(UNTIDY), 7);
    List<Event> events = new ArrayList<>();
    for (LocalDate day = START; day.isBefore(END); day = day.plusDays(17)) {
      stepped.advanceTo(day, events::add);
      stepped.sampleReading(unused -> {});
    }
    events.addAll(events(stepped, END));

    assertThat(events).isEqualTo(events(new Fleet(SPEC.with(UNTIDY), 7), END));
    assertThat(events).isNotEqualTo(events(new Fleet(SPEC.with(UNTIDY), 8), END));
  }

  @Test
  void eventsComeInDateOrderAndInEveryKind() {
    List<Event> events = events(new Fleet(SPEC, 1), END);

    assertThat(events.stream().map(Event::date)).isSorted().noneMatch(END::isBefore);
    assertThat(events.stream().map(event -> event.getClass().getSimpleName()).distinct())
        .containsExactlyInAnyOrder(
            "Registered",
            "Cost",
            "Downtime",
            "Valued",
            "Retired",
            "Condition",
            "GroupRegistered",
            "Failure",
            "GroupReplaced");
    assertThat(only(Registered.class, events).map(Registered::asset)).doesNotHaveDuplicates();
    assertThat(only(Registered.class, events).filter(e -> e.line() != null)).hasSize(3);
  }

  @Test
  void salesAreTheOnesThatTheTruthForetellsAndKeepTheFleetAtItsSize() {
    Fleet fleet = new Fleet(Fleets.mixed(30, START), 3);
    Map<String, LocalDate> foretold =
        fleet
            .truths(END)
            .filter(truth -> !truth.sold().isAfter(END))
            .collect(Collectors.toMap(Truth::asset, Truth::sold));
    List<Event> events = events(fleet, END);

    assertThat(only(Retired.class, events).collect(Collectors.toMap(Retired::asset, Retired::date)))
        .isNotEmpty()
        .isEqualTo(foretold);
    assertThat(only(Registered.class, events)).hasSize(30 + foretold.size());
  }

  @Test
  void disorderLeavesTheFinalLedgerTheSame() {
    List<Event> tidy = events(new Fleet(SPEC, 5), END);
    List<Event> untidy = events(new Fleet(SPEC.with(UNTIDY), 5), END);

    assertThat(untidy.size()).isGreaterThan(tidy.size() * 3 / 2);
    assertThat(ledger(untidy)).isEqualTo(ledger(tidy));
  }

  @Test
  void theDemoHasABelievableMixAndKeepsComingDue() {
    LocalDate today = LocalDate.of(2031, 5, 17);
    Fleet demo = Fleets.demo(today);
    List<Event> history = events(demo, today);
    List<Truth> owned = demo.truths(today).filter(truth -> truth.isInService(today)).toList();
    Map<String, LocalDate> lastBill = new HashMap<>();
    only(Cost.class, history).forEach(cost -> lastBill.put(cost.asset(), cost.date()));
    Map<String, Double> meters = new HashMap<>();
    long backwards =
        only(Cost.class, history)
            .filter(e -> e.meter() != null)
            .filter(e -> e.meter() < requireNonNullElse(meters.put(e.asset(), e.meter()), 0.0))
            .count();

    assertThat(history).hasSizeBetween(20_000, 60_000);
    assertThat(owned).hasSizeBetween(230, 260);
    assertThat(owned.stream().filter(truth -> truth.isPastBestAge(today))).hasSizeBetween(15, 36);
    assertThat(only(Registered.class, history).filter(e -> e.price() == null)).hasSize(2);
    assertThat(owned.stream().map(truth -> lastBill.getOrDefault(truth.asset(), today)))
        .filteredOn(day -> day.isBefore(today.minusDays(180)))
        .hasSize(1);
    assertThat(backwards).isOne();
    assertThat(only(Quoted.class, history)).isNotEmpty();
    List<Truth> all = demo.truths(today.plusYears(3)).toList();
    for (int month = 0; month < 36; month++) {
      LocalDate from = today.plusMonths(month);
      LocalDate to = today.plusMonths(month + 1);
      assertThat(all).anyMatch(truth -> !truth.isPastBestAge(from) && truth.isPastBestAge(to));
    }
  }

  @Test
  void theSettingsMatchTheFleet() {
    Fleet fleet = new Fleet(SPEC, 1);
    Settings settings = Settings.parse(fleet.trueSettingsYaml());

    assertThat(fleet.settingsYaml()).contains("challenger").doesNotContain("resale:");
    SPEC.classes()
        .forEach(spec -> assertThat(settings.of(spec.name()).resale()).isEqualTo(spec.resale()));
    assertThat(settings.all().stream().map(ClassSettings::rule))
        .contains("adaptive", "marginal", "challenger", "markov");
    assertThat(settings.of("loader").meterBasis()).isTrue();
    assertThat(settings.of("wash").source().section("markov").matrices("transitionByWorstOther"))
        .hasNumberOfRows(4);
  }

  @Test
  void filesHoldEveryEventOnce(@TempDir Path folder) throws IOException {
    long written = FleetExport.write(new Fleet(SPEC.with(UNTIDY), 2), END, folder, count -> {});
    List<String> costs = Files.readAllLines(folder.resolve("costs.csv"));
    int assets = Files.readAllLines(folder.resolve("assets.csv")).size();
    int others = Files.readAllLines(folder.resolve("events.jsonl")).size();

    assertThat(events(new Fleet(SPEC.with(UNTIDY), 2), END)).hasSize((int) written);
    assertThat(costs.size() - 1 + assets - 1 + others).isEqualTo(written);
    assertThat(costs.stream().map(row -> row.replaceAll(",.*,", " "))).doesNotHaveDuplicates();
  }

  /** The amount of each cost that stands: the higher revision wins, then the later arrival. */
  private static Map<String, BigDecimal> ledger(List<Event> events) {
    Map<String, Long> revisions = new HashMap<>();
    Map<String, BigDecimal> amounts = new HashMap<>();
    for (Event event : events) {
      if (event instanceof Cost e) {
        String key = e.asset() + " " + e.id();
        if (revisions.merge(key, e.revision(), Math::max) == e.revision()) {
          amounts.put(key, e.amount());
        }
      } else if (event instanceof Voided e) {
        revisions.put(e.asset() + " " + e.id(), e.revision());
        amounts.remove(e.asset() + " " + e.id());
      }
    }
    return amounts;
  }
}
