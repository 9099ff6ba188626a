package io.tstar.stream;

import io.tstar.assess.Asset;
import io.tstar.assess.AssetState;
import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Registered;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells history from live traffic by its dates, for senders that do not announce an import. It is
 * made just before an event is booked, and asked just after.
 *
 * <p>An asset whose records are up to date is live. Neither today's invoice nor one that is some
 * months late counts as history for it.
 */
final class Backfill {
  /** Events of the last month are the present, whatever came before them. */
  private static final int RECENT_DAYS = 31;

  /** Senders who bill a quarter in arrears still keep an asset's records newer than this. */
  private static final int SILENT_DAYS = 180;

  private final Asset asset;
  private final LocalDate recent;
  private final @Nullable LocalDate latestBefore;
  private final long costsBefore;
  private final @Nullable Registered registeredBefore;

  /** Whether the asset was new, silent for long, or already receiving history. */
  private final boolean wasInThePast;

  Backfill(Asset asset, boolean held, LocalDate today) {
    this.asset = asset;
    AssetState state = asset.state();
    recent = today.minusDays(RECENT_DAYS);
    latestBefore = state.latestDate();
    costsBefore = state.costCount();
    registeredBefore = state.registration();
    wasInThePast =
        held || latestBefore == null || latestBefore.isBefore(today.minusDays(SILENT_DAYS));
  }

  /**
   * A rule that learns from its class waits for any history. The other rules decide as each period
   * closes, as their papers do, and so wait only for a history that arrives out of order.
   */
  boolean isHistory(AssetEvent event, boolean keyed) {
    LocalDate date = event.date();
    if (date == null || !date.isBefore(recent)) {
      return false;
    }
    if (isCostFromLongAgo(date)) {
      return true;
    }
    if (!asset.waitsForHistory()) {
      return wasInThePast && !keyed && isOutOfOrder(date);
    }
    if (event instanceof Registered registered) {
      return bringsHistoryIntoClass(registered);
    }
    // A sale can only end an incident, so there is no reason to make it wait.
    return !(event instanceof AssetEvent.Retired) && wasInThePast && isStillInThePast();
  }

  private boolean isCostFromLongAgo(LocalDate date) {
    return latestBefore != null
        && asset.state().costCount() > costsBefore
        && date.plusYears(1).isBefore(latestBefore);
  }

  /** Records that are not keyed by their asset are spread over partitions, and so get mixed up. */
  private boolean isOutOfOrder(LocalDate date) {
    return latestBefore != null
        && (date.isBefore(latestBefore)
            || date.isAfter(latestBefore.plusMonths(asset.periodMonths() + 1L)));
  }

  private boolean isStillInThePast() {
    LocalDate latest = asset.state().latestDate();
    return latest != null && latest.isBefore(recent);
  }

  /** Its costs are yet to come, or they came first and only now can count. */
  private boolean bringsHistoryIntoClass(Registered registered) {
    return registeredBefore == null
        || (registeredBefore.price() == null && registered.price() != null)
        || !Objects.equals(registeredBefore.inService(), registered.inService())
        || !Objects.equals(registeredBefore.assetClass(), registered.assetClass());
  }
}
