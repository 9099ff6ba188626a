package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the words that make a row a credit, or no cost at all. */
final class RowMarks {
  private enum Meaning {
    ORDINARY,
    CREDIT,
    CANCELLED,
    NOT_INCURRED,
    UNKNOWN_SIGN
  }

  private record Column(int number, CellCache<Meaning> meanings) {}

  private static final int MOST_STATUSES_NAMED = 12;

  private final List<Column> columns = new ArrayList<>();
  private final Set<String> countedStatuses = new LinkedHashSet<>();
  private boolean credit;
  private boolean anyCredit;

  RowMarks(CostLayout layout) {
    layout.marks().statuses().forEach(header -> add(header.column(), this::ofStatus));
    layout.marks().types().forEach(header -> add(header.column(), RowMarks::ofType));
    add(
        layout.columns().of(Field.CANCELLED),
        flag ->
            CellWords.isYes(flag) || CellWords.isCancelled(flag) || Dates.isDate(flag)
                ? Meaning.CANCELLED
                : Meaning.ORDINARY);
    add(
        layout.columns().of(Field.REFUND),
        flag -> CellWords.isYes(flag) ? Meaning.CREDIT : Meaning.ORDINARY);
    add(layout.columns().of(Field.SIGN), RowMarks::ofSign);
  }

  private void add(int column, Function<String, Meaning> meaning) {
    if (column >= 0) {
      columns.add(new Column(column, new CellCache<>(meaning)));
    }
  }

  private Meaning ofStatus(String status) {
    if (CellWords.isCancelled(status)) {
      return Meaning.CANCELLED;
    }
    if (CellWords.isNotIncurred(status)) {
      return Meaning.NOT_INCURRED;
    }
    if (countedStatuses.size() < MOST_STATUSES_NAMED) {
      countedStatuses.add(quote(status));
    }
    return Meaning.ORDINARY;
  }

  /** "Planned" and "Scheduled" are kinds of maintenance here, and say nothing of the bill. */
  private static Meaning ofType(String type) {
    if (type.matches("(?i)estimate|quote|quotation|kostenvoranschlag|devis")) {
      return Meaning.NOT_INCURRED;
    }
    if (type.indexOf(' ') < 0 && CellWords.isCancelled(type)) {
      return Meaning.CANCELLED;
    }
    return type.equals("CR") || CellWords.isCreditDocument(type)
        ? Meaning.CREDIT
        : Meaning.ORDINARY;
  }

  private static Meaning ofSign(String mark) {
    int sign = CellWords.signOf(mark);
    if (sign < 0 || CellWords.isCreditDocument(mark)) {
      return Meaning.CREDIT;
    }
    return sign > 0 || mark.matches("(?i)invoice|bill|charge|expense|rechnung")
        ? Meaning.ORDINARY
        : Meaning.UNKNOWN_SIGN;
  }

  void survey(Row row) {
    for (int i = 0; i < columns.size() && !anyCredit; i++) {
      anyCredit = meaning(columns.get(i), row) == Meaning.CREDIT;
    }
  }

  /** Whether the survey met a row that is marked as a credit. */
  boolean anyCredit() {
    return anyCredit;
  }

  private static Meaning meaning(Column column, Row row) {
    return row.isBlank(column.number) ? Meaning.ORDINARY : column.meanings.get(row, column.number);
  }

  /** Reads the row, and gives the remark for the summary if it is no cost, else null. */
  @Nullable String whyLeftOut(Row row) {
    credit = false;
    for (int i = 0; i < columns.size(); i++) {
      switch (meaning(columns.get(i), row)) {
        case CANCELLED -> {
          return "Left out {} marked as cancelled";
        }
        case NOT_INCURRED -> {
          return "Left out {} marked as only planned or quoted";
        }
        case UNKNOWN_SIGN ->
            throw new BadInputException(
                "sign " + quote(row.text(columns.get(i).number)) + " is neither debit nor credit.");
        case CREDIT -> credit = true;
        case ORDINARY -> {}
      }
    }
    return null;
  }

  /** Whether the row last read is marked as a credit. */
  boolean isCredit() {
    return credit;
  }

  void describeIn(Report report) {
    if (!countedStatuses.isEmpty()) {
      report.note("These statuses count as costs: " + String.join(", ", countedStatuses) + ".");
    }
  }
}
