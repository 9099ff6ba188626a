package io.tstar.ledger;

import static io.tstar.ledger.Entry.currencyOf;
import static io.tstar.ledger.Entry.revisionOf;

import io.tstar.event.AssetEvent;
import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Quoted;
import io.tstar.event.AssetEvent.Registered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.event.AssetEvent.Voided;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides which statements of an entry's history count.
 *
 * <p>The problem: a fleet imports the same export every night, and in between a manager voids a
 * cost or corrects a price. The export still has the old value, and must not bring it back. Yet
 * when the row does change at its source, that is news. And any import may be undone later.
 *
 * <p>So what counts is worked out afresh from the history alone, by these rules. Undoing an import
 * then only has to take its statements out, and the result is as if it had never been sent.
 *
 * <ol>
 *   <li>A higher revision wins.
 *   <li>An <em>edit</em> is a direct statement that changes what stood before. While an edit
 *       stands, an import is passed over if it says what has been said before.
 *   <li>Otherwise the later statement wins.
 *   <li>A registration is decided field by field, and an import's blank field says nothing.
 * </ol>
 *
 * <p>The first release did not mark imported events, and kept only the winner. Its rows therefore
 * look direct, which is why a first statement is no edit; and a void may be all that is left of
 * one, which is why a direct void also holds against the first import that comes after it.
 */
final class Precedence {
  private Precedence() {}

  /** The best event of each currency, in order of arrival. */
  static List<AssetEvent> versions(List<Statement> history) {
    if (history.isEmpty()) {
      return List.of();
    }
    if (history.get(0).event() instanceof Registered first) {
      return List.of(registration(first.asset(), history));
    }
    EditGuard guard = new EditGuard();
    List<AssetEvent> best = new ArrayList<>(1);
    for (Statement statement : withVoidAfterItsRow(history)) {
      AssetEvent event = statement.event();
      if (best.stream().noneMatch(rival -> outranks(rival, event))
          && guard.admits(statement.senders(), valueOf(event), gistOf(event))) {
        best.removeIf(rival -> areRivals(rival, event));
        best.add(event);
      }
    }
    return best;
  }

  /** A quote is no rival of its bill, so that one that comes late cannot displace it. */
  static boolean areRivals(AssetEvent one, AssetEvent other) {
    return (one instanceof Quoted) == (other instanceof Quoted)
        && Objects.equals(currencyOf(one), currencyOf(other));
  }

  /** Rule 1. */
  static boolean outranks(AssetEvent one, AssetEvent other) {
    return areRivals(one, other) && revisionOf(one) > revisionOf(other);
  }

  /** Whether two events differ at most in their amounts' trailing zeros. */
  static boolean sayTheSame(AssetEvent one, AssetEvent other) {
    return one.equals(other) || valueOf(one).equals(valueOf(other));
  }

  /** Rule 4. */
  private static Registered registration(String asset, List<Statement> history) {
    return new Registered(
        asset,
        field(history, Registered::inService),
        field(history, Registered::price),
        field(history, Registered::assetClass),
        field(history, Registered::name),
        field(history, Registered::currency),
        field(history, Registered::meterUnit),
        field(history, Registered::startMeter),
        field(history, Registered::recordsBegin),
        field(history, Registered::ageAtPurchaseYears),
        field(history, Registered::line));
  }

  private static <T> @Nullable T field(
      List<Statement> history, Function<Registered, @Nullable T> getter) {
    EditGuard guard = new EditGuard();
    T result = null;
    for (Statement statement : history) {
      T value = statement.event() instanceof Registered said ? getter.apply(said) : null;
      Object compared = value instanceof BigDecimal amount ? plain(amount) : value;
      Optional<Object> stated = Optional.ofNullable(compared);
      if ((value != null || !statement.isImported())
          && guard.admits(statement.senders(), stated, stated)) {
        result = value;
      }
    }
    return result;
  }

  /**
   * Puts the first imported row before a direct void that came ahead of it. An id such as
   * "INV-7#accident" is exempt: the first release voided every such part that an invoice lacked.
   */
  private static List<Statement> withVoidAfterItsRow(List<Statement> history) {
    Statement first = history.get(0);
    if (first.isImported() || !(first.event() instanceof Voided v) || v.id().contains("#")) {
      return history;
    }
    int row = 1;
    while (row < history.size() && history.get(row).event() instanceof Voided) {
      row++;
    }
    if (row == history.size() || !history.get(row).isImported()) {
      return history;
    }
    List<Statement> reordered = new ArrayList<>(history);
    reordered.add(0, reordered.remove(row));
    return reordered;
  }

  /**
   * What makes a row the one that was seen before. A cost's category, reading and span are left
   * out, so that reading the same file with other options does not overturn an edit.
   */
  private static Object gistOf(AssetEvent event) {
    return event instanceof Cost e
        ? List.of(e.date(), plain(e.amount()), e.revision())
        : valueOf(event);
  }

  /** Equal for events that say the same, though a CSV file writes 12.50 and a workbook 12.5. */
  private static Object valueOf(AssetEvent event) {
    if (event instanceof Cost e) {
      return Arrays.<@Nullable Object>asList(
          gistOf(e), e.category(), e.meter(), e.currency(), e.from());
    } else if (event instanceof Quoted e) {
      BigDecimal unrepaired = e.unrepairedValue() == null ? null : plain(e.unrepairedValue());
      return new Quoted(e.asset(), e.id(), e.date(), plain(e.amount()), unrepaired, e.revision());
    } else if (event instanceof Valued e) {
      return new Valued(e.asset(), e.date(), plain(e.amount()));
    } else if (event instanceof Retired e && e.amount() != null) {
      return new Retired(e.asset(), e.date(), plain(e.amount()));
    }
    return event;
  }

  private static BigDecimal plain(BigDecimal amount) {
    return amount.stripTrailingZeros();
  }
}
