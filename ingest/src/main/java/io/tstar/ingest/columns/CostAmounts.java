package io.tstar.ingest.columns;

import static java.util.Objects.requireNonNullElse;

import io.tstar.ingest.columns.AmountFormula.Term;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.values.NumberColumn.Kind;
import io.tstar.ingest.vocabulary.Field;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out each row's amount by a formula. */
public final class CostAmounts {
  private record Operand(Term term, NumberColumn column, @Nullable NumberColumn quantity) {}

  private final List<NumberColumn> all = new ArrayList<>();
  private final List<Operand> terms;
  private final List<Operand> ifBlank;
  private final boolean inCents;
  private final boolean byCategory;
  private @Nullable String currency;
  private String currencySign = "";

  public CostAmounts(AmountFormula formula) {
    terms = operands(formula.terms(), all);
    ifBlank = operands(formula.ifBlank(), all);
    inCents = formula.inCents();
    byCategory = formula.terms().stream().anyMatch(term -> term.category() != null);
  }

  private static List<Operand> operands(List<Term> terms, List<NumberColumn> all) {
    List<Operand> operands = new ArrayList<>();
    for (Term term : terms) {
      NumberColumn quantity =
          term.quantity() == null ? null : new NumberColumn(term.quantity(), Kind.QUANTITY);
      NumberColumn column =
          new NumberColumn(term.column(), quantity == null ? Kind.MONEY : Kind.RATE);
      operands.add(new Operand(term, column, quantity));
      all.add(column);
      if (quantity != null) {
        all.add(quantity);
      }
    }
    return operands;
  }

  /** The columns to survey and settle before any row is read. */
  public List<NumberColumn> columns() {
    return all;
  }

  /** Whether the survey found no amount at all. */
  public boolean isEmpty() {
    return all.stream().allMatch(NumberColumn::isEmpty);
  }

  /** Whether a row's columns are costs of different categories. */
  public boolean isByCategory() {
    return byCategory;
  }

  /** The amount, or null if its cells are blank. A cell that is no number is refused. */
  public @Nullable BigDecimal read(Row row) {
    BigDecimal total = sum(terms, row);
    if (total == null) {
      return sum(ifBlank, row);
    }
    return inCents ? total.movePointLeft(2) : total;
  }

  /** The amount, or null if there is none that can be read. */
  public @Nullable BigDecimal tryRead(Row row) {
    for (int i = 0; i < all.size(); i++) {
      if (!row.isBlank(all.get(i).column()) && all.get(i).tryRead(row) == null) {
        return null;
      }
    }
    return terms.stream()
            .anyMatch(
                t ->
                    t.quantity != null
                        && row.isBlank(t.column.column()) != row.isBlank(t.quantity.column()))
        ? null
        : read(row);
  }

  /**
   * The amounts other than zero, by their columns' category, which is "" for a column with none.
   */
  public Map<String, BigDecimal> byCategory(Row row) {
    Map<String, BigDecimal> amounts = new LinkedHashMap<>();
    for (Operand operand : terms) {
      BigDecimal value = value(operand, row);
      if (value != null && value.signum() != 0) {
        amounts.merge(requireNonNullElse(operand.term.category(), ""), value, BigDecimal::add);
      }
    }
    return amounts;
  }

  private @Nullable BigDecimal sum(List<Operand> operands, Row row) {
    BigDecimal sum = null;
    for (int i = 0; i < operands.size(); i++) {
      BigDecimal value = value(operands.get(i), row);
      if (value != null) {
        sum = sum == null ? value : sum.add(value);
      }
    }
    return sum;
  }

  private @Nullable BigDecimal value(Operand operand, Row row) {
    BigDecimal value =
        operand.column.read(row, operand.quantity == null ? Field.AMOUNT : Field.UNIT_PRICE);
    if (operand.quantity != null) {
      BigDecimal quantity = operand.quantity.read(row, Field.QUANTITY);
      if ((value == null) != (quantity == null)) {
        throw Cells.missing(value == null ? Field.UNIT_PRICE : Field.QUANTITY);
      }
      value =
          value == null || quantity == null
              ? null
              : value.multiply(quantity).setScale(2, RoundingMode.HALF_UP);
    }
    if (value == null) {
      return null;
    }
    currency = operand.column.currency();
    currencySign = operand.column.currencySign();
    return switch (operand.term.sign()) {
      case AS_WRITTEN -> value;
      case REVERSED -> value.negate();
      case CREDIT -> value.abs().negate();
    };
  }

  /** The ISO code written with the amount last read or in its header, or null. */
  public @Nullable String currency() {
    return currency;
  }

  /** The code or sign written with the amount last read, or "". */
  public String currencySign() {
    return currencySign;
  }
}
