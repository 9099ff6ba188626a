package io.tstar.fuzz;

import io.tstar.assess.ContributingStore;
import io.tstar.assess.Contribution;
import io.tstar.assess.Findings;
import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodRows;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** An asset's store that keeps everything in its stored form, as the monitor does. */
final class BytesStore implements ContributingStore {
  final Map<String, byte[]> entries = new TreeMap<>();
  byte[] periods = PeriodRows.NONE.toBytes();
  byte[] findings;
  byte[] contribution = Contribution.NONE.toBytes();
  private final String asset;

  BytesStore(String asset) {
    this.asset = asset;
  }

  @Override
  public Entry entry(String key) {
    return entries.containsKey(key) ? Entry.read(asset, entries.get(key)) : Entry.EMPTY;
  }

  @Override
  public void putEntry(String key, Entry entry) {
    entries.put(key, entry.toBytes());
  }

  @Override
  public void forEachEntry(Consumer<Entry> visitor) {
    entries.values().forEach(bytes -> visitor.accept(Entry.read(asset, bytes)));
  }

  @Override
  public PeriodRows periods() {
    return PeriodRows.read(periods);
  }

  @Override
  public void putPeriods(PeriodRows rows) {
    periods = rows.toBytes();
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
    return Contribution.read(contribution);
  }

  @Override
  public void contribute(Contribution before, Contribution after) {
    contribution = after.toBytes();
  }
}
