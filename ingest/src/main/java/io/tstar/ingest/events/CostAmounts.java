package io.tstar.ingest.events;

import static java.util.Objects.requireNonNull;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.values.NumberColumn.Kind;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Works out a row's amount: a total, a sum of columns, debit less credit, or quantity times price.
 */
final class CostAmounts {
  private final List<NumberColumn> summands = new ArrayList<>();
  private final List<NumberColumn> pieces = new ArrayList<>();
  private final List<NumberColumn> all = new ArrayList<>();
  private final @Nullable NumberColumn credit;
  private final @Nullable NumberColumn unitPrice;
  private final @Nullable NumberColumn quantity;
  private final boolean inCents;
  private @Nullable String currency;

  CostAmounts(CostLayout layout, Report report) {
    Columns columns = layout.columns();
    StringJoiner formula = new StringJoiner(" + ");
    for (Header header : layout.summands()) {
      summands.add(new NumberColumn(header, Kind.MONEY));
      formula.add(header.text());
    }
    all.addAll(summands);
    credit = add(columns, Field.CREDIT, Kind.MONEY);
    for (Field piece : List.of(Field.PARTS, Field.LABOR)) {
      if (columns.has(Field.AMOUNT) && columns.has(piece)) {
        pieces.add(requireNonNull(add(columns, piece, Kind.MONEY)));
        report.convention("a blank amount is parts plus labour");
      }
    }
    unitPrice = summands.isEmpty() ? add(columns, Field.UNIT_PRICE, Kind.RATE) : null;
    quantity = unitPrice == null ? null : add(columns, Field.QUANTITY, Kind.QUANTITY);
    if (credit != null && !summands.isEmpty()) {
      summands.add(credit);
    }
    inCents = columns.has(Field.AMOUNT) && columns.header(Field.AMOUNT).key().endsWith("cents");
    if (inCents) {
      report.convention("amounts in cents");
    }
    if (unitPrice != null) {
      report.convention("amount is quantity times unit price, to two decimals");
    } else if (!summands.isEmpty() && !columns.has(Field.AMOUNT)) {
      report.column(Field.AMOUNT.label(), formula.toString());
    }
  }

  private @Nullable NumberColumn add(Columns columns, Field field, Kind kind) {
    if (!columns.has(field)) {
      return null;
    }
    NumberColumn column = new NumberColumn(columns.header(field), kind);
    all.add(column);
    return column;
  }

  List<NumberColumn> columns() {
    return all;
  }

  /** Whether the survey found no amount at all. */
  boolean isEmpty() {
    for (NumberColumn column : all) {
      if (!column.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  BigDecimal read(Row row) {
    if (unitPrice != null && quantity != null) {
      BigDecimal price = present(unitPrice.read(row, Field.UNIT_PRICE), Field.UNIT_PRICE);
      currency = unitPrice.currency();
      return price
          .multiply(present(quantity.read(row, Field.QUANTITY), Field.QUANTITY))
          .setScale(2, RoundingMode.HALF_UP);
    }
    BigDecimal total = sum(summands, row);
    if (total == null) {
      return present(sum(pieces, row), Field.AMOUNT);
    }
    return inCents ? total.movePointLeft(2) : total;
  }

  private @Nullable BigDecimal sum(List<NumberColumn> columns, Row row) {
    BigDecimal sum = null;
    for (int i = 0; i < columns.size(); i++) {
      NumberColumn column = columns.get(i);
      BigDecimal value = column.read(row, Field.AMOUNT);
      if (value != null) {
        value = column == credit ? value.abs().negate() : value;
        sum = sum == null ? value : sum.add(value);
        currency = column.currency();
      }
    }
    return sum;
  }

  /** The ISO code written with the amount last read, or null. */
  @Nullable String currency() {
    return currency;
  }

  private static BigDecimal present(@Nullable BigDecimal value, Field field) {
    if (value == null) {
      throw Cells.missing(field);
    }
    return value;
  }
}
