package io.tstar.replay;

import io.tstar.alert.Alert;
import io.tstar.assess.Assessment;
import io.tstar.assess.Assessor;
import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.assess.ClassModel;
import io.tstar.assess.ContributingStore;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.assess.Rulebook;
import io.tstar.event.AssetEvent;
import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodRows;
import io.tstar.rule.FleetPrior;
import io.tstar.rule.Rule;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** What a replay means, done the plain way: the whole fleet a day at a time, with whole ledgers. */
final class DayByDay {
  final List<Alert> alerts = new ArrayList<>();
  final List<Assessment> assessments = new ArrayList<>();

  private final Rulebook rulebook;
  private final Assessor assessor;
  private final LocalDate today;
  private final Map<String, Asset> assets = new LinkedHashMap<>();
  private final Map<String, long[]> sums = new HashMap<>();
  private final Map<String, ClassModel> models = new HashMap<>();
  private Map<String, long[]> released = new HashMap<>();

  DayByDay(Settings settings, LocalDate today, List<AssetEvent> events) {
    this.today = today;
    rulebook = new Rulebook(settings);
    assessor = new Assessor(this::modelOf);
    Map<LocalDate, List<AssetEvent>> days = new TreeMap<>();
    for (AssetEvent event : events) {
      assets.computeIfAbsent(
          event.asset(), id -> new Asset(new AssetState(id), new Store(), rulebook));
      LocalDate day = event instanceof AssetEvent.Registered ? LocalDate.EPOCH : event.date();
      days.computeIfAbsent(day, unused -> new ArrayList<>()).add(event);
    }
    YearMonth month = null;
    for (Map.Entry<LocalDate, List<AssetEvent>> day : days.entrySet()) {
      if (!YearMonth.from(day.getKey()).equals(month)) {
        month = YearMonth.from(day.getKey());
        release();
      }
      assets.forEach(
          (id, asset) ->
              live(
                  asset,
                  day.getValue().stream().filter(event -> event.asset().equals(id)).toList()));
    }
    tick();
  }

  private void live(Asset asset, List<AssetEvent> ofDay) {
    if (!ofDay.isEmpty()) {
      ofDay.forEach(asset::book);
      process(asset, Assessor.Change.NONE, Assessor.Emit.ALERTS);
    }
  }

  private void tick() {
    for (Asset asset : assets.values()) {
      Assessor.contribute(asset, today);
    }
    release();
    for (String id : new TreeSet<>(assets.keySet())) {
      Asset asset = assets.get(id);
      assessments.add(process(asset, assessor.tick(today), Assessor.Emit.ALERTS_AND_ASSESSMENT));
    }
  }

  private Assessment process(Asset asset, Assessor.Change change, Assessor.Emit emit) {
    Assessor.Outcome outcome = assessor.process(asset, change, emit, today);
    alerts.addAll(outcome.alerts());
    return outcome.assessment();
  }

  private void release() {
    released = new HashMap<>(sums);
    models.clear();
  }

  private ClassModel modelOf(String assetClass) {
    return models.computeIfAbsent(
        assetClass,
        name ->
            rulebook
                .untaught(name)
                .taught(
                    released.getOrDefault(rulebook.evidenceKey(name), new long[0]), fleetPrior()));
  }

  private FleetPrior fleetPrior() {
    long[] sum = {};
    for (Map.Entry<String, long[]> ofClass : released.entrySet()) {
      Rule rule = rulebook.untaught(Contribution.classOf(ofClass.getKey())).rule();
      sum = Contribution.add(sum, rule.fleetEvidence(ofClass.getValue()), 1);
    }
    return FleetPrior.of(sum);
  }

  private final class Store implements ContributingStore {
    private final Map<String, Entry> ledger = new HashMap<>();
    private PeriodRows rows = PeriodRows.NONE;
    private Contribution held = Contribution.NONE;

    @Override
    public Entry entry(String key) {
      return ledger.getOrDefault(key, Entry.EMPTY);
    }

    @Override
    public void putEntry(String key, Entry entry) {
      ledger.put(key, entry);
    }

    @Override
    public void forEachEntry(Consumer<Entry> visitor) {
      ledger.values().forEach(visitor);
    }

    @Override
    public PeriodRows periods() {
      return rows;
    }

    @Override
    public void putPeriods(PeriodRows periods) {
      rows = periods;
    }

    @Override
    public Findings findings() {
      return null;
    }

    @Override
    public void putFindings(Findings findings) {}

    @Override
    public Contribution contribution() {
      return held;
    }

    @Override
    public void contribute(Contribution before, Contribution after) {
      add(before, -1);
      add(after, 1);
      held = after;
    }

    private void add(Contribution part, int sign) {
      sums.put(
          part.key(),
          Contribution.add(sums.getOrDefault(part.key(), new long[0]), part.evidence(), sign));
    }
  }
}
