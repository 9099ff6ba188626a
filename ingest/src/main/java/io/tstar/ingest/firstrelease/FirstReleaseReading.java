package io.tstar.ingest.firstrelease;

import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.ingest.columns.AmountFormula;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostAmounts;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.RowKinds;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.DateColumn;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.values.NumberColumn.Kind;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sheet as the first release read it: one table, whose every dated row was a cost.
 *
 * <p>A row with no id gets one from its values. Where the reader now takes other values from a row
 * (a total for a unit price, a credit for a charge) or leaves the row out, the id changes, and the
 * cost that a monitor holds from an earlier import would stay beside the new one. This class says
 * what that earlier cost was, so that its id can be kept or voided.
 */
public final class FirstReleaseReading {
  /**
   * The values from which the first release made a cost. {@code id} is null if the row had none.
   */
  public record Booking(
      String asset,
      @Nullable String id,
      LocalDate date,
      BigDecimal amount,
      String category,
      @Nullable Double meter) {}

  private static final Set<Field> AMOUNT_FIELDS =
      EnumSet.of(Field.AMOUNT, Field.UNIT_PRICE, Field.CREDIT, Field.PARTS, Field.LABOR);

  private final Head head;
  private final Columns columns;
  private final AmountFormula formula;
  private final ReadOptions options;
  private final RowKinds kinds;
  private final DateColumn dates;
  private final CostAmounts amounts;
  private final @Nullable NumberColumn meters;

  private FirstReleaseReading(Head head, FirstReleaseColumns found, ReadOptions options) {
    this.head = head;
    this.options = options;
    columns = found.columns();
    formula = found.formula();
    kinds = new RowKinds(head, columns.of(Field.ASSET), columns.of(Field.DATE), columns.numbers());
    dates = new DateColumn(head.table());
    amounts = new CostAmounts(formula);
    meters =
        columns.has(Field.METER)
            ? new NumberColumn(columns.header(Field.METER), Kind.READING)
            : null;
    amounts.columns().forEach(NumberColumn::takeAtFaceValue);
    if (meters != null) {
      meters.takeAtFaceValue();
    }
  }

  /**
   * The ways in which the first release may have read the table. One is with today's options. The
   * other is without those about the amount, which may answer a question that it never asked.
   *
   * @param amountColumns the columns that make up the amount today
   */
  public static List<FirstReleaseReading> of(
      Table table, ReadOptions options, List<Header> amountColumns) throws IOException {
    List<FirstReleaseReading> readings = new ArrayList<>();
    find(table, options, options.columns()).ifPresent(readings::add);
    Map<String, String> unasked = new HashMap<>(options.columns());
    if (unasked.keySet().removeIf(field -> AMOUNT_FIELDS.contains(Field.named(field)))) {
      // An amount from other columns is another cost, which the user may have imported on purpose.
      find(table, options, unasked)
          .filter(reading -> amountColumns.containsAll(reading.formula.columns()))
          .ifPresent(readings::add);
    }
    return readings;
  }

  private static Optional<FirstReleaseReading> find(
      Table table, ReadOptions options, Map<String, String> mappings) throws IOException {
    Head head = Head.of(table, headers -> FirstReleaseColumns.score(headers, mappings.values()));
    try {
      FirstReleaseColumns found = new FirstReleaseColumns(head, mappings, options.asset() != null);
      return found.formula().terms().isEmpty()
          ? Optional.empty()
          : Optional.of(new FirstReleaseReading(head, found, options));
    } catch (BadInputException question) {
      // It refused the file, so there is nothing to correct.
      return Optional.empty();
    }
  }

  /** Whether today's layout takes the values that make an id from the same columns. */
  public boolean agreesWith(CostLayout layout) {
    return head.line() == layout.columns().head().line()
        && formula.equals(layout.formula())
        && Stream.of(Field.ASSET, Field.DATE, Field.CATEGORY, Field.METER, Field.ID)
            .allMatch(field -> columns.of(field) == layout.columns().of(field));
  }

  /** Reads the table through for its conventions, and says whether the first release could. */
  public boolean settle() throws IOException {
    List<NumberColumn> numbers = new ArrayList<>(amounts.columns());
    if (meters != null) {
      numbers.add(meters);
    }
    try (Table.Cursor cursor = head.table().open()) {
      for (Row row = cursor.next(); row != null; row = cursor.next()) {
        if (isData(row)) {
          dates.survey(row, columns.of(Field.DATE));
          for (NumberColumn column : numbers) {
            column.survey(row);
          }
        }
      }
    }
    try {
      Report unheard = Report.unheard();
      dates.settle(options.dateOrder(), columns.header(Field.DATE).dateOrder(), unheard);
      NumberColumn.settle(numbers, options, head.table(), dates, unheard);
      return true;
    } catch (BadInputException question) {
      return false;
    }
  }

  private boolean isData(Row row) {
    return row.line() > head.line()
        && !row.isBlank(columns.of(Field.DATE))
        && kinds.faultOf(row) == null;
  }

  /** What it booked for the row, or null if it passed the row over or rejected it. */
  public @Nullable Booking booked(Row row) {
    String asset = columns.has(Field.ASSET) ? row.text(columns.of(Field.ASSET)) : options.asset();
    if (!isData(row) || asset == null || asset.isEmpty()) {
      return null;
    }
    try {
      LocalDate date = dates.read(row, columns.of(Field.DATE), Field.DATE);
      BigDecimal amount = amounts.read(row);
      if (date == null || amount == null) {
        return null;
      }
      String id =
          Cells.isMangledId(row, columns.of(Field.ID))
              ? null
              : Cells.text(row, columns.of(Field.ID));
      Cost checked = Cost.of(asset, requireNonNullElse(id, "unnamed"), date, amount, null);
      return new Booking(
          checked.asset(),
          id,
          date,
          amount,
          row.text(columns.of(Field.CATEGORY)),
          meters == null ? null : meters.reading(row));
    } catch (BadInputException rejection) {
      return null;
    }
  }
}
