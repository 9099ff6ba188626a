package io.tstar.cli.backtest;

import static java.util.Objects.requireNonNull;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.event.Event;
import io.tstar.replay.Replay;
import io.tstar.settings.Settings;
import io.tstar.sim.Fleet;
import io.tstar.sim.Scenario;
import io.tstar.sim.Truth;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One simulated fleet, on which rules are replayed and scored against the true cost curves. */
final class Trial {
  /** Intervals are checked on one day, this long into the fleet's life, when ages are mixed. */
  private static final int INTERVAL_CHECK_YEARS = 11;

  private static final double EARLY = 0.6;
  private static final double MONTH = 1 / 12.0;

  private final Scenario scenario;
  private final Settings settings;
  private final LocalDate start;
  private final List<Event> events = new ArrayList<>();
  private final Map<String, Truth> truths = new TreeMap<>();

  Trial(Scenario scenario, int vehicles, long seed) {
    this.scenario = scenario;
    Fleet fleet = new Fleet(scenario.spec(vehicles), seed);
    settings = Settings.parse(fleet.trueSettingsYaml());
    start = fleet.spec().start();
    fleet.advanceTo(scenario.end(), events::add);
    fleet.truths(scenario.end()).forEach(truth -> truths.put(truth.asset(), truth));
  }

  Score score(TestedRule rule, Records records, DoubleConsumer progress) {
    FirstAlerts alerts = new FirstAlerts(progress, null);
    try (Replay replay = replayTo(scenario.end(), rule, records)) {
      replay.runForAlerts(alerts);
    }
    ToDoubleFunction<Truth> ageSold =
        truth -> {
          FirstAlerts.Fired alert = alerts.of(truth.asset());
          return truth.ageYears(alert == null ? truth.sold() : alert.date());
        };
    Double coverage = rule == TestedRule.ADAPTIVE ? coverage(rule, records) : null;
    return scoreOf(rule.id(), records, ageSold, coverage);
  }

  /** The one age for all vehicles that does best, which only hindsight can know. */
  Score bestFixedAge() {
    return IntStream.rangeClosed(1, 4 * Scenario.KEPT_YEARS)
        .mapToObj(
            quarters -> scoreOf("best fixed age", Records.COMPLETE, truth -> quarters / 4.0, null))
        .min(Comparator.comparingDouble(Score::regret))
        .orElseThrow();
  }

  private Score scoreOf(
      String rule, Records records, ToDoubleFunction<Truth> ageSold, @Nullable Double coverage) {
    double regret = 0;
    int early = 0;
    for (Truth truth : truths.values()) {
      double best = truth.curve().bestAgeWithin(Scenario.KEPT_YEARS);
      double sold = Math.min(Scenario.KEPT_YEARS, Math.max(MONTH, ageSold.applyAsDouble(truth)));
      regret += truth.curve().averageCost(sold) / truth.curve().averageCost(best) - 1;
      early += sold < EARLY * best ? 1 : 0;
    }
    int vehicles = truths.size();
    double count = Math.max(1, vehicles);
    return new Score(
        scenario.id(), records.id(), rule, vehicles, regret / count, early / count, coverage);
  }

  /** Over the vehicles that have a best age and a verdict; a verdict of "no minimum" is a miss. */
  private @Nullable Double coverage(TestedRule rule, Records records) {
    int judged = 0;
    int held = 0;
    try (Replay replay = replayTo(start.plusYears(INTERVAL_CHECK_YEARS), rule, records)) {
      replay.run(new Replay.Listener() {});
      for (Assessment assessment : replay.assessments().toList()) {
        Double best = requireNonNull(truths.get(assessment.asset())).bestAgeYears();
        Status status = assessment.status();
        if (best != null && status != Status.NEEDS_DATA && status != Status.RETIRED) {
          Double low = assessment.optimalAgeLowYears();
          Double high = assessment.optimalAgeHighYears();
          judged++;
          held += low != null && low <= best && (high == null || best <= high) ? 1 : 0;
        }
      }
    }
    return judged == 0 ? null : held / (double) judged;
  }

  private Replay replayTo(LocalDate day, TestedRule rule, Records records) {
    Replay replay = new Replay(rule.applyTo(settings), day, true);
    for (Event event : events) {
      Event shown = records.show(event, start);
      if (shown != null) {
        replay.add(shown, 0);
      }
    }
    return replay;
  }
}
