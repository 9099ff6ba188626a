package io.tstar.ledger;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Downtime;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Quoted;
import io.tstar.event.AssetEvent.Removed;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of the ledger: the events that compete for one key, such as a cost and its corrections.
 * {@link Precedence} decides among them.
 *
 * <p>Nearly always the history is one statement. Imports that repeat a row share its statement. Of
 * the direct statements, only the first and those that could still win are kept. Which ones those
 * are never depends on an import, so undoing one leaves the history that there would have been.
 */
public record Entry(List<Statement> history) {
  public static final Entry EMPTY = new Entry(List.of());

  /** Stands in place of an import's number for an event that was sent directly. */
  public static final int DIRECT = -1;

  /** Holds events alone. It is still written when none of them was imported. */
  private static final int PLAIN_FORMAT = 1;

  private static final int FORMAT = 2;

  /** Past this, a row that imports keep changing forgets its oldest change. */
  private static final int LONGEST_HISTORY = 500;

  /** The keys for which an event competes; none if it is no part of the totals. */
  public static List<String> keysOf(AssetEvent event) {
    if (event instanceof Cost e) {
      return List.of("c" + e.id());
    } else if (event instanceof Quoted e) {
      return List.of("c" + e.id());
    } else if (event instanceof Voided e) {
      return List.of("c" + e.id(), "r" + e.id());
    } else if (event instanceof Metered e) {
      String byContent =
          (e.reset() ? "n" : e.secondary() ? "s" : "m")
              + e.date()
              + Long.toHexString(Double.doubleToLongBits(e.meter()));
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
    } else if (event instanceof Quoted e) {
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

  /** The entry once this event has arrived; this very object if that changes nothing. */
  public Entry with(AssetEvent event, int importNumber) {
    Statement said = new Statement(event, Senders.of(importNumber));
    if (event instanceof Removed && (history.isEmpty() || !said.isImported())) {
      return history.isEmpty() ? this : EMPTY;
    }
    if (history.isEmpty()) {
      return new Entry(List.of(said));
    }
    List<Statement> next = said.isImported() ? withImported(said) : withDirect(said);
    if (next.equals(history)) {
      return this;
    }
    if (next.size() > Limits.CURRENCIES_PER_ASSET
        && next.stream().map(each -> currencyOf(each.event())).distinct().count()
            > Limits.CURRENCIES_PER_ASSET) {
      throw new BadInputException(
          "The cost has come in more than the limit of "
              + Limits.CURRENCIES_PER_ASSET
              + " currencies.");
    }
    if (next.size() > LONGEST_HISTORY) {
      next.stream().skip(1).filter(Statement::isImported).findFirst().ifPresent(next::remove);
    }
    return new Entry(next);
  }

  private List<Statement> withImported(Statement said) {
    List<Statement> next = new ArrayList<>(history);
    Statement last = history.get(history.size() - 1);
    if (last.isImported() && Precedence.sayTheSame(last.event(), said.event())) {
      next.set(next.size() - 1, new Statement(last.event(), last.senders().and(said.senders())));
    } else {
      next.add(said);
    }
    return next;
  }

  private List<Statement> withDirect(Statement said) {
    if (said.equals(history.get(history.size() - 1))) {
      return history;
    }
    int start = startOfLife();
    List<Statement> next = new ArrayList<>(history.subList(0, start));
    boolean isFirst = true;
    for (Statement earlier : history.subList(start, history.size())) {
      boolean isDirect = !earlier.isImported();
      if (isDirect && Precedence.outranks(earlier.event(), said.event())) {
        return history;
      }
      if (!isDirect || isFirst || !Precedence.areRivals(earlier.event(), said.event())) {
        next.add(earlier);
      }
      isFirst &= !isDirect;
    }
    next.add(said);
    return next;
  }

  /** The entry as if this import had never been sent; this very object if it had no part in it. */
  public Entry without(int importNumber) {
    List<Statement> next = new ArrayList<>(history.size());
    for (Statement said : history) {
      Senders rest = said.senders().without(importNumber);
      if (rest != null) {
        next.add(new Statement(said.event(), rest));
      }
    }
    return next.equals(history) ? this : new Entry(next);
  }

  boolean hasDirectVoid() {
    for (int i = startOfLife(); i < history.size(); i++) {
      if (history.get(i).event() instanceof Voided && !history.get(i).isImported()) {
        return true;
      }
    }
    return false;
  }

  /** An imported removal can be undone, so the statements before it are kept, but do not count. */
  private int startOfLife() {
    int start = history.size();
    while (start > 0 && !(history.get(start - 1).event() instanceof Removed)) {
      start--;
    }
    return start;
  }

  /**
   * The best event of each currency. So the winner is the same whether the asset's currency was
   * known before its costs or after.
   */
  public List<AssetEvent> versions() {
    int start = startOfLife();
    return history.size() == start + 1
        ? List.of(history.get(start).event())
        : Precedence.versions(history.subList(start, history.size()));
  }

  /** The event that counts, if it is part of the totals and not one of the asset's particulars. */
  public @Nullable AssetEvent booked(@Nullable String currency) {
    AssetEvent event = counted(currency);
    return event == null || Particular.of(event) != null ? null : event;
  }

  /**
   * The event that counts for an asset kept in {@code currency}; null if voided or there is none.
   */
  public @Nullable AssetEvent counted(@Nullable String currency) {
    AssetEvent standing = standing(currency);
    return standing instanceof Voided ? null : standing;
  }

  /** The same, but a voided entry gives its void. */
  public @Nullable AssetEvent standing(@Nullable String currency) {
    List<AssetEvent> versions = versions();
    AssetEvent best = best(versions, currency);
    if (best instanceof Quoted && versions.size() > 1) {
      // A bill ends its quote, whichever of them came first and whatever their revisions.
      AssetEvent bill =
          best(versions.stream().filter(each -> !(each instanceof Quoted)).toList(), currency);
      return bill instanceof Cost ? bill : best;
    }
    return best;
  }

  private static @Nullable AssetEvent best(List<AssetEvent> versions, @Nullable String currency) {
    AssetEvent best = null;
    for (AssetEvent version : versions) {
      if (currencyFault(version, currency) == null
          && (best == null || revisionOf(version) >= revisionOf(best))) {
        best = version;
      }
    }
    return best;
  }

  public boolean isEmpty() {
    return history.isEmpty();
  }

  public byte[] toBytes() {
    boolean plain = true;
    for (Statement said : history) {
      plain &= !said.isImported();
    }
    BinaryWriter out = new BinaryWriter().count(plain ? PLAIN_FORMAT : FORMAT);
    for (Statement said : history) {
      EventCodec.write(said.event(), out);
      if (!plain) {
        said.senders().writeTo(out);
      }
    }
    return out.toBytes();
  }

  public static Entry read(String asset, byte[] bytes) {
    BinaryReader in = BinaryReader.versioned(bytes, PLAIN_FORMAT, FORMAT);
    List<Statement> history = new ArrayList<>(1);
    while (in.hasMore()) {
      AssetEvent event = EventCodec.read(asset, in);
      history.add(
          new Statement(event, in.version() == PLAIN_FORMAT ? Senders.DIRECT : Senders.read(in)));
    }
    return new Entry(history);
  }

  static @Nullable String currencyOf(AssetEvent event) {
    return event instanceof Cost cost ? cost.currency() : null;
  }
}
