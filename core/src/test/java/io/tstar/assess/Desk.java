package io.tstar.assess;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tstar.alert.Alert;
import io.tstar.event.AssetEvent;
import io.tstar.event.EventReader;
import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodRows;
import io.tstar.rule.FleetPrior;
import io.tstar.settings.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One asset taken through the stored form on every event, as the stream takes it. */
final class Desk implements ContributingStore {
  static final LocalDate TODAY = LocalDate.of(2026, 6, 30);
  static final String SEQUENTIAL = "defaults: {rule: sequential, resale: {method: none}}";

  final List<Alert> alerts = new ArrayList<>();
  final List<String> rejections = new ArrayList<>();
  int refits;
  int ledgerScans;
  LocalDate today = TODAY;

  private final Map<String, byte[]> ledger = new HashMap<>();
  private byte[] state = new AssetState("V1").toBytes();
  private PeriodRows periods = PeriodRows.NONE;
  private byte[] findings;
  private Contribution contribution = Contribution.NONE;
  private Rulebook rulebook;
  private Assessor assessor;

  Desk(String settings) {
    use(settings);
  }

  void use(String settings) {
    rulebook = new Rulebook(Settings.parse(settings));
    assessor = new Assessor(rulebook::untaught, Gate.OPEN, nanos -> refits++);
  }

  /** Sends events written as JSON fields with single quotes; the asset is V1. */
  Desk send(String... events) {
    for (String fields : events) {
      send(
          (AssetEvent)
              EventReader.read(
                  ("{'asset':'V1'," + fields + "}").replace('\'', '"').getBytes(UTF_8)));
    }
    return this;
  }

  Desk send(AssetEvent event) {
    Asset asset = open();
    process(asset, same -> asset.book(event));
    state = asset.state().toBytes();
    return this;
  }

  Desk register(String inService, int price) {
    return send("'type':'asset','inService':'" + inService + "','price':" + price);
  }

  Desk cost(String id, Object date, Object amount) {
    return send("'type':'cost','id':'" + id + "','date':'" + date + "','amount':" + amount);
  }

  /** Quarters of the published car, whose optimal age is 11.64 quarters. */
  Desk paperCar(LocalDate inService, int quarters) {
    register(inService.toString(), 8_000);
    double spent = 8_000;
    for (int t = 1; t <= quarters; t++) {
      double total = t * (-1987.5 + 112.3 * t + 10246.8 * Math.pow(t, -0.684));
      cost(
          "Q" + t,
          inService.plusMonths(3L * t).minusDays(1),
          Math.round((total - spent) * 100) / 100.0);
      spent = total;
    }
    return this;
  }

  /** Ticks to today and assesses. */
  Assessment assessment() {
    Asset asset = open();
    Assessor.Outcome outcome =
        assessor.process(asset, assessor.tick(today), Assessor.Emit.ALERTS_AND_ASSESSMENT, today);
    alerts.addAll(outcome.alerts());
    state = asset.state().toBytes();
    return outcome.assessment();
  }

  AssetDetail whatIf(WhatIf whatIf) {
    return whatIf.of(
        AssetState.read("V1", state), this, rulebook, new long[0], FleetPrior.NONE, today);
  }

  List<Alert.Type> alertTypes() {
    return alerts.stream().map(Alert::type).toList();
  }

  int stateBytes() {
    return state.length;
  }

  private Asset open() {
    return new Asset(AssetState.read("V1", state), this, rulebook);
  }

  private void process(Asset asset, Assessor.Change change) {
    Assessor.Outcome outcome = assessor.process(asset, change, Assessor.Emit.ALERTS, today);
    outcome.rejections().forEach(rejection -> rejections.add(rejection.reason()));
    alerts.addAll(outcome.alerts());
  }

  @Override
  public Entry entry(String key) {
    return ledger.containsKey(key) ? Entry.read("V1", ledger.get(key)) : Entry.EMPTY;
  }

  @Override
  public void putEntry(String key, Entry entry) {
    ledger.put(key, entry.toBytes());
  }

  @Override
  public void forEachEntry(Consumer<Entry> visitor) {
    ledgerScans++;
    ledger.values().forEach(bytes -> visitor.accept(Entry.read("V1", bytes)));
  }

  @Override
  public PeriodRows periods() {
    return periods;
  }

  @Override
  public void putPeriods(PeriodRows rows) {
    periods = PeriodRows.read(rows.toBytes());
  }

  @Override
  public Findings findings() {
    return findings == null ? null : Findings.read(findings);
  }

  @Override
  public void putFindings(Findings found) {
    findings = found.toBytes();
  }

  @Override
  public Contribution contribution() {
    return contribution;
  }

  @Override
  public void contribute(Contribution before, Contribution after) {
    contribution = after;
  }
}
