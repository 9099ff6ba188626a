package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One line of the ledger: the events that compete for one key, such as a cost and its corrections.
 *
 * <p>The best event of each currency is kept, in order of arrival, and nearly always there is one.
 * So the winner is the same whether the asset's currency was known before its costs or after.
 */
public record Entry(List<AssetEvent> versions) {
  public static final Entry EMPTY = new Entry(List.of());

  private static final int FORMAT = 1;

  /** The keys for which an event competes; none if it is not kept in the ledger. */
  public static List<String> keysOf(AssetEvent event) {
    if (event instanceof Cost e) {
      return List.of("c" + e.id());
    } else if (event instanceof Voided e) {
      return List.of("c" + e.id(), "r" + e.id());
    } else if (event instanceof Metered e) {
      String byContent =
          (e.reset() ? "n" : "m") + e.date() + Long.toHexString(Double.doubleToLongBits(e.meter()));
      return List.of(e.id() == null ? byContent : "r" + e.id());
    } else if (event instanceof Downtime e) {
      return List.of("d" + e.id());
    } else if (event instanceof Valued e) {
      return List.of("v" + e.date());
    } else if (event instanceof Condition e) {
      return List.of((e.replaced() ? "j" : "i") + e.date());
    }
    return List.of();
  }

  static boolean isCostKey(String key) {
    return key.charAt(0) == 'c';
  }

  public static long revisionOf(AssetEvent event) {
    if (event instanceof Cost e) {
      return e.revision();
    } else if (event instanceof Voided e) {
      return e.revision();
    } else if (event instanceof Metered e) {
      return e.revision();
    }
    return event instanceof Downtime e ? e.revision() : 0;
  }

  /** Why the event cannot count for an asset kept in {@code currency}, or null if it can. */
  public static @Nullable String currencyFault(AssetEvent event, @Nullable String currency) {
    String own = currencyOf(event);
    return own == null || currency == null || own.equals(currency)
        ? null
        : "The currency " + own + " differs from the asset's, " + currency + ".";
  }

  /** The entry once this event has arrived: the higher revision wins, then the later arrival. */
  Entry with(AssetEvent event) {
    List<AssetEvent> kept = new ArrayList<>(versions.size() + 1);
    for (AssetEvent version : versions) {
      if (!Objects.equals(currencyOf(version), currencyOf(event))) {
        kept.add(version);
      } else if (revisionOf(version) > revisionOf(event)) {
        return this;
      }
    }
    if (kept.size() >= Limits.CURRENCIES_PER_ASSET) {
      throw new BadInputException(
          "The cost has come in more than the limit of "
              + Limits.CURRENCIES_PER_ASSET
              + " currencies.");
    }
    kept.add(event);
    return new Entry(kept);
  }

  /**
   * The event that counts for an asset kept in {@code currency}; null if voided or there is none.
   */
  public @Nullable AssetEvent counted(@Nullable String currency) {
    AssetEvent best = null;
    for (AssetEvent version : versions) {
      if (currencyFault(version, currency) == null
          && (best == null || revisionOf(version) >= revisionOf(best))) {
        best = version;
      }
    }
    return best instanceof Voided ? null : best;
  }

  public byte[] toBytes() {
    BinaryWriter out = new BinaryWriter().count(FORMAT);
    versions.forEach(version -> EventCodec.write(version, out));
    return out.toBytes();
  }

  public static Entry read(String asset, byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, FORMAT);
    List<AssetEvent> versions = new ArrayList<>(1);
    while (in.hasMore()) {
      versions.add(EventCodec.read(asset, in));
    }
    return new Entry(versions);
  }

  private static @Nullable String currencyOf(AssetEvent event) {
    return event instanceof Cost cost ? cost.currency() : null;
  }
}
