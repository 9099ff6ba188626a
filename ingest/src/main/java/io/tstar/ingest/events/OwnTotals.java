package io.tstar.ingest.events;

import io.tstar.ingest.report.Report;
import io.tstar.input.Words;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the rows against the totals and the running balance that the file itself states.
 *
 * <p>A total may close a month, a vehicle, a section or the whole file, and seldom says which. So
 * the sum so far is noted wherever a group may begin (a heading, a total, a change of asset), and a
 * total agrees if it equals what has been added since one of the recent notes. One that does not
 * may stand above its rows, and is checked again as later groups end.
 */
final class OwnTotals {
  /** The sums so far: of every row, and of the rows that were booked. */
  private record Mark(BigDecimal listed, BigDecimal booked, long rows) {}

  private record Unproven(BigDecimal total, Mark mark, long line) {}

  private static final int MOST_MARKS = 64;
  private static final Mark START = new Mark(BigDecimal.ZERO, BigDecimal.ZERO, 0);

  private final Deque<Mark> groups = new ArrayDeque<>();
  private final Deque<Mark> assets = new ArrayDeque<>();
  private final Deque<Unproven> unproven = new ArrayDeque<>();
  private final Report report;
  private Mark now = START;
  private String asset = "";
  private long agreed;
  private @Nullable BigDecimal lastBalance;
  private BigDecimal lastAmount = BigDecimal.ZERO;
  private long balancesFollowed;
  private boolean balanceBroken;

  OwnTotals(Report report) {
    this.report = report;
  }

  void add(String ofAsset, BigDecimal amount, boolean booked) {
    if (!ofAsset.equals(asset)) {
      asset = ofAsset;
      note(assets);
    }
    now =
        new Mark(
            now.listed.add(amount), booked ? now.booked.add(amount) : now.booked, now.rows + 1);
  }

  void beginGroup() {
    note(groups);
  }

  private void note(Deque<Mark> marks) {
    int before = unproven.size();
    unproven.removeIf(total -> isSumSince(total.mark, total.total, 1));
    agreed += before - unproven.size();
    if (marks.size() == MOST_MARKS) {
      marks.removeFirst();
    }
    marks.addLast(now);
  }

  /** Whether the amount is the sum of at least so many rows just above. */
  boolean isSum(BigDecimal amount, int leastRows) {
    return Stream.of(List.of(START), groups, assets)
        .flatMap(Collection::stream)
        .anyMatch(mark -> isSumSince(mark, amount, leastRows));
  }

  private boolean isSumSince(Mark mark, BigDecimal amount, int leastRows) {
    return now.rows - mark.rows >= leastRows
        && (isSame(now.listed.subtract(mark.listed), amount)
            || isSame(now.booked.subtract(mark.booked), amount));
  }

  /** Signs differ between ledgers, and a total may be rounded where its rows are not. */
  private static boolean isSame(BigDecimal one, BigDecimal other) {
    return Math.abs(Math.abs(one.doubleValue()) - Math.abs(other.doubleValue())) < 0.011;
  }

  /** Checks a total that the file states; null is one that has no amount. */
  void check(@Nullable BigDecimal total, long line) {
    boolean agrees = total != null && (total.signum() == 0 || isSum(total, 1));
    agreed += agrees ? 1 : 0;
    beginGroup();
    if (total != null && !agrees) {
      if (unproven.size() == MOST_MARKS) {
        disagree(unproven.removeFirst().line);
      }
      unproven.addLast(new Unproven(total, now, line));
    }
  }

  /** Checks a total that a row states of its own cells. */
  void checkRow(BigDecimal total, BigDecimal sum, long line) {
    if (isSame(total, sum)) {
      agreed++;
    } else {
      disagree(line);
    }
  }

  private void disagree(long line) {
    report.remark("The file's own total differs from the sum that was read in {}", line);
  }

  /**
   * Checks that the balance moved by this row's amount, or by the last one's if newest come first.
   */
  void follow(BigDecimal balance, BigDecimal amount, long line) {
    if (lastBalance != null && !isSame(balance, amount)) {
      BigDecimal step = balance.subtract(lastBalance);
      if (!isSame(step, amount) && !isSame(step, lastAmount)) {
        balanceBroken = true;
        report.remark("The file's balance does not follow from the amounts in {}", line);
      }
    }
    balancesFollowed++;
    lastBalance = balance;
    lastAmount = amount;
  }

  /** A new account may open with a balance of its own. */
  void forgetBalance() {
    lastBalance = null;
  }

  void describe() {
    beginGroup();
    unproven.forEach(total -> disagree(total.line));
    if (agreed > 0) {
      report.note(
          "The rows add up to "
              + (agreed == 1 ? "a total" : Words.count(agreed, "total"))
              + " that the file states.");
    }
    if (balancesFollowed > 1 && !balanceBroken) {
      report.note("The amounts agree with the file's running balance.");
    }
  }
}
