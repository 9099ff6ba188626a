package io.tstar.replay;

import io.tstar.assess.AssetStore;
import io.tstar.assess.Findings;
import io.tstar.ledger.Entry;
import io.tstar.ledger.PeriodRows;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An asset's store during a replay. The spool has already settled every correction and gives
 * registrations first, so nothing ever asks for a ledger entry again and none is kept.
 */
final class ReplayStore implements AssetStore {
  private PeriodRows periods = PeriodRows.NONE;

  @Override
  public boolean keepsEntries() {
    return false;
  }

  @Override
  public Entry entry(String key) {
    return Entry.EMPTY;
  }

  @Override
  public void putEntry(String key, Entry entry) {}

  @Override
  public void forEachEntry(Consumer<Entry> visitor) {
    throw new IllegalStateException("A replay in date order never draws a book up again.");
  }

  @Override
  public PeriodRows periods() {
    return periods;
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
