package io.tstar.ledger;

import io.tstar.event.AssetEvent.Condition;
import io.tstar.event.AssetEvent.Valued;
import io.tstar.store.BinaryReader;
import io.tstar.store.BinaryWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one period of one asset adds up to. Sums are whole numbers, so their order is no matter. */
final class PeriodRow {
  /** Sums count ten-thousandths of a currency unit, or of a day. */
  static final int SCALE = 4;

  static final double UNIT = 1e4;

  private static final int DOWNTIME = 1;
  private static final int VALUED = 2;
  private static final int INSPECTED = 4;
  private static final int SPANS = 8;

  final int period;
  long costCount;
  long[] amounts = new long[0];
  long downtime;
  @Nullable Mark valuation;
  @Nullable Mark condition;
  boolean replaced;

  /** The costs that end in this period and began in an earlier one. They are not in amounts. */
  @Nullable SortedMap<Span, Long> spans;

  final ReadingSample sample = new ReadingSample();

  /** The period's last valuation or condition level. */
  record Mark(int day, double value, boolean lastOfDay) {
    boolean follows(@Nullable Mark other) {
      return other == null
          || day > other.day
          || (day == other.day && (lastOfDay || !other.lastOfDay));
    }
  }

  PeriodRow(int period) {
    this.period = period;
  }

  void addCost(int category, BigDecimal amount, int sign) {
    if (category >= amounts.length) {
      amounts = Arrays.copyOf(amounts, category + 1);
    }
    amounts[category] += sign * inUnits(amount);
    costCount += sign;
  }

  void addCost(Span span, BigDecimal amount, int sign) {
    SortedMap<Span, Long> sums = spans == null ? new TreeMap<>() : spans;
    // A total of nothing still says that the records cover its span, so it is counted as one unit.
    long units = inUnits(amount) == 0 ? 1 : inUnits(amount);
    sums.merge(span, sign * units, (a, b) -> a + b == 0 ? null : a + b);
    spans = sums.isEmpty() ? null : sums;
    costCount += sign;
  }

  /** A double holds 15 digits, and makes no garbage. */
  private static long inUnits(BigDecimal amount) {
    boolean exactAsDouble = amount.scale() <= SCALE && amount.precision() - amount.scale() <= 10;
    return exactAsDouble
        ? Math.round(amount.doubleValue() * UNIT)
        : amount.movePointRight(SCALE).setScale(0, RoundingMode.HALF_EVEN).longValue();
  }

  void note(Valued event) {
    Mark mark = new Mark((int) event.date().toEpochDay(), event.amount().doubleValue(), false);
    valuation = mark.follows(valuation) ? mark : valuation;
  }

  void note(Condition event) {
    Mark mark = new Mark((int) event.date().toEpochDay(), event.level(), event.replaced());
    condition = mark.follows(condition) ? mark : condition;
    replaced |= event.replaced();
  }

  /** A bit for each part that most rows lack. */
  private int rareParts() {
    return (downtime != 0 ? DOWNTIME : 0)
        | (valuation != null ? VALUED : 0)
        | (condition != null ? INSPECTED : 0)
        | (spans != null ? SPANS : 0);
  }

  /** The readings come last, so that a reader that has no use for them can stop early. */
  void writeTo(BinaryWriter out) {
    out.count(costCount).wholes(amounts);
    out.count(rareParts());
    if (downtime != 0) {
      out.whole(downtime);
    }
    if (valuation != null) {
      out.whole(valuation.day()).number(valuation.value());
    }
    if (condition != null) {
      out.whole(condition.day())
          .number(condition.value())
          .flag(condition.lastOfDay())
          .flag(replaced);
    }
    if (spans != null) {
      out.count(spans.size());
      spans.forEach(
          (span, amount) -> {
            span.writeTo(out);
            out.whole(amount);
          });
    }
    sample.writeTo(out);
  }

  static PeriodRow read(int period, BinaryReader in) {
    PeriodRow row = new PeriodRow(period);
    row.costCount = in.count();
    row.amounts = in.wholes();
    row.readRareParts(in.below(2 * SPANS), in);
    row.sample.readFrom(in);
    return row;
  }

  private void readRareParts(int parts, BinaryReader in) {
    if ((parts & DOWNTIME) != 0) {
      downtime = in.whole();
    }
    if ((parts & VALUED) != 0) {
      valuation = new Mark(in.day(), in.number(), false);
    }
    if ((parts & INSPECTED) != 0) {
      condition = new Mark(in.day(), in.number(), in.flag());
      replaced = in.flag();
    }
    if ((parts & SPANS) != 0) {
      spans = new TreeMap<>();
      for (int left = in.length(); left > 0; left--) {
        spans.put(Span.read(in), in.whole());
      }
    }
  }

  /**
   * Adds a stored row to the totals. A refit reads every row, so the usual one, which has only
   * costs and readings, is read with no row made.
   */
  static void addTo(PeriodTotals totals, int period, BinaryReader in) {
    int start = in.position();
    totals.countCosts(period, in.count());
    int categories = in.length();
    for (int category = 0; category < categories; category++) {
      totals.addCost(period, category, in.whole());
    }
    if (in.count() != 0) {
      in.moveTo(start);
      totals.addRareParts(read(period, in));
    } else {
      totals.addReadings(period, in);
    }
  }

  void addTo(PeriodTotals totals) {
    totals.countCosts(period, costCount);
    for (int category = 0; category < amounts.length; category++) {
      totals.addCost(period, category, amounts[category]);
    }
    totals.addRareParts(this);
  }
}
