package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.columns.AmountFormula;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Asks about a table whose amounts are mostly negative. Bank statements write money spent with a
 * minus, and a file of credit notes looks the same.
 */
final class ExpenseSigns {
  private ExpenseSigns() {}

  /** Takes the surveyed columns of costs, and whether any row is marked as a credit. */
  static void requireClear(CostLayout layout, List<NumberColumn> money, boolean anyCredit) {
    Columns columns = layout.columns();
    long negatives = money.stream().mapToLong(NumberColumn::negatives).sum();
    long positives = money.stream().mapToLong(NumberColumn::positives).sum();
    // Scripts send a lone credit under tstar's own headers.
    boolean own = columns.has(Field.ASSET) && columns.header(Field.ASSET).text().equals("asset");
    if (negatives < (own || positives > 0 ? 2 : 1)
        || negatives < 2 * positives
        || columns.isMapped(Field.AMOUNT)
        || (positives > 0 && (anyCredit || sumOfSample(layout) > 0))) {
      return;
    }
    String most = positives == 0 ? "All" : "Most";
    List<String> names =
        layout.formula().terms().stream()
            .filter(term -> term.sign() != AmountFormula.Sign.CREDIT)
            .map(term -> term.column().text())
            .toList();
    if (names.isEmpty()) {
      throw new BadInputException(
          most
              + " amounts are negative; write costs without a minus, or give --map amount= with no column if they are credits.");
    }
    throw new BadInputException(
        most
            + " amounts are negative; give --map amount="
            + quote("-" + String.join("+-", names))
            + " if they are money spent, or --map amount="
            + quote(String.join("+", names))
            + " if they are credits.");
  }

  /** A table with a column for each period has no formula, and so gives 0. */
  private static double sumOfSample(CostLayout layout) {
    return IntStream.range(0, layout.sample().rows())
        .mapToDouble(row -> layout.formula().estimate(layout.sample(), row))
        .sum();
  }
}
