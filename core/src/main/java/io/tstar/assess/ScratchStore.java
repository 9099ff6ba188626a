package io.tstar.assess;

import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodRows;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads through to a store and keeps every write to itself. */
final class ScratchStore implements AssetStore {
  private final AssetStore real;
  private final Map<String, Entry> added = new HashMap<>();
  private @Nullable PeriodRows periods;

  ScratchStore(AssetStore real) {
    this.real = real;
  }

  @Override
  public Entry entry(String key) {
    return added.containsKey(key) ? added.get(key) : real.entry(key);
  }

  @Override
  public void putEntry(String key, Entry entry) {
    added.put(key, entry);
  }

  @Override
  public void forEachEntry(Consumer<Entry> visitor) {
    real.forEachEntry(visitor);
    added.values().forEach(visitor);
  }

  @Override
  public PeriodRows periods() {
    return periods != null ? periods : real.periods();
  }

  @Override
  public void putPeriods(PeriodRows periods) {
    this.periods = periods;
  }

  @Override
  public @Nullable Findings findings() {
    return null;
  }

  @Override
  public void putFindings(Findings findings) {}
}
