package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.columns.MarkColumns;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MarkWords;
import io.tstar.ingest.vocabulary.MarkWords.Status;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the words that make a row a credit, or no cost at all. */
final class RowMarks {
  private enum Meaning {
    ORDINARY,
    CREDIT,
    CANCELLED,
    NOT_INCURRED,
    REVERSED,
    PAYMENT,
    UNKNOWN_SIGN
  }

  private record Column(int number, CellCache<Meaning> meanings) {}

  private static final int MOST_STATUSES_KEPT = 12;

  private final List<Column> columns = new ArrayList<>();

  /** The first different words of each column of statuses. */
  private final Map<Header, Map<String, Status>> statuses = new LinkedHashMap<>();

  /** Whether the user has said which rows are left out, so that nothing more is asked. */
  private final boolean answered;

  private final HeadingMeanings headings;
  private final boolean signAnswered;

  private boolean credit;
  private boolean anyCreditByHeading;
  private boolean anyCredit;

  RowMarks(CostLayout layout, HeadingMeanings headings) {
    this.headings = headings;
    signAnswered = layout.columns().isMapped(Field.SIGN);
    MarkColumns marks = layout.marks();
    answered = layout.columns().isMapped(Field.CANCELLED);
    for (Header header : marks.statuses()) {
      Map<String, Status> seen = new LinkedHashMap<>();
      statuses.put(header, seen);
      add(header.column(), status -> ofStatus(status, seen));
    }
    for (Header header : marks.types()) {
      List<String> types = layout.columns().head().values(header);
      boolean charges = types.stream().anyMatch(MarkWords::isCharge);
      boolean invoices = types.stream().anyMatch(MarkWords::isInvoice);
      add(header.column(), type -> ofType(type, charges, invoices));
    }
    for (Header header : marks.stamped()) {
      add(
          header.column(),
          text -> MarkWords.isStampedCancelled(text) ? Meaning.CANCELLED : Meaning.ORDINARY);
    }
    Set<String> cancelling = layout.columns().wordsOf(Field.CANCELLED);
    add(
        layout.columns().of(Field.CANCELLED),
        flag ->
            isSet(flag, cancelling)
                    || (cancelling.isEmpty() && (MarkWords.isCancelled(flag) || Dates.isDate(flag)))
                ? Meaning.CANCELLED
                : Meaning.ORDINARY);
    Set<String> refunding = layout.columns().wordsOf(Field.REFUND);
    add(
        layout.columns().of(Field.REFUND),
        flag -> isSet(flag, refunding) ? Meaning.CREDIT : Meaning.ORDINARY);
    add(layout.columns().of(Field.SIGN), RowMarks::ofSign);
  }

  private void add(int column, Function<String, Meaning> meaning) {
    if (column >= 0) {
      columns.add(new Column(column, new CellCache<>(meaning)));
    }
  }

  /** Whether the cell holds one of the user's words, or says yes if there are none. */
  private static boolean isSet(String flag, Set<String> words) {
    return words.isEmpty() ? CellWords.isYes(flag) : words.contains(Categories.fold(flag));
  }

  private Meaning ofStatus(String text, Map<String, Status> seen) {
    Status status = Cells.isPlaceholder(text) ? Status.INCURRED : MarkWords.statusOf(text);
    if (seen.size() < MOST_STATUSES_KEPT) {
      seen.put(text, status);
    }
    return switch (status) {
      case CANCELLED -> Meaning.CANCELLED;
      case NOT_INCURRED -> Meaning.NOT_INCURRED;
      case REVERSED -> answered ? Meaning.ORDINARY : Meaning.REVERSED;
      case INCURRED, UNKNOWN -> Meaning.ORDINARY;
    };
  }

  /** "Planned" and "Scheduled" are kinds of maintenance here, and say nothing of the bill. */
  private static Meaning ofType(String type, boolean besideCharges, boolean besideInvoices) {
    if (type.matches("(?i)estimate|quote|quotation|kostenvoranschlag|devis")) {
      return Meaning.NOT_INCURRED;
    }
    if (type.indexOf(' ') < 0 && MarkWords.isCancelled(type)) {
      return Meaning.CANCELLED;
    }
    if (besideInvoices && MarkWords.isPayment(type)) {
      return Meaning.PAYMENT;
    }
    return type.equals("CR")
            || MarkWords.isCreditDocument(type)
            || (besideCharges && MarkWords.isCreditBesideCharges(type))
        ? Meaning.CREDIT
        : Meaning.ORDINARY;
  }

  private static Meaning ofSign(String mark) {
    int sign = MarkWords.signOf(mark);
    if (sign < 0 || MarkWords.isCreditDocument(mark)) {
      return Meaning.CREDIT;
    }
    return sign > 0 || MarkWords.isCharge(mark) ? Meaning.ORDINARY : Meaning.UNKNOWN_SIGN;
  }

  private boolean isBelowCredits() {
    return headings.headsCredits() && !signAnswered;
  }

  void survey(Row row) {
    anyCreditByHeading |= isBelowCredits();
    anyCredit |= anyCreditByHeading;
    for (int i = 0; i < columns.size(); i++) {
      anyCredit |= meaning(columns.get(i), row) == Meaning.CREDIT;
    }
  }

  /**
   * Asks about a status that may mean "called off". Where a column has a known word for that, its
   * unknown words are taken for steps of the work, and the summary names them.
   */
  void settle(boolean anyNegative) {
    if (answered) {
      return;
    }
    statuses.forEach(
        (header, seen) -> {
          // "State" also heads a part of an address.
          boolean address = header.hasAny("state estado") && !seen.containsValue(Status.INCURRED);
          boolean unsure = seen.size() > 1 && !seen.containsValue(Status.CANCELLED) && !address;
          List<String> doubtful =
              seen.keySet().stream()
                  .filter(
                      word ->
                          (unsure && seen.get(word) == Status.UNKNOWN)
                              || ((anyNegative || anyCredit) && seen.get(word) == Status.REVERSED))
                  .toList();
          if (!doubtful.isEmpty()) {
            throw MarkColumns.whichAreLeftOut(header, doubtful);
          }
        });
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
    credit = isBelowCredits();
    if (headings.status() != Status.UNKNOWN && !answered) {
      return headings.status() == Status.CANCELLED
          ? "Left out {} below a heading for cancelled work"
          : "Left out {} below a heading for planned or quoted work";
    }
    for (int i = 0; i < columns.size(); i++) {
      switch (meaning(columns.get(i), row)) {
        case CANCELLED, REVERSED -> {
          return "Left out {} marked as cancelled";
        }
        case NOT_INCURRED -> {
          return "Left out {} marked as only planned or quoted";
        }
        case PAYMENT -> {
          return "Left out {} for paying an invoice, as the invoices are the costs";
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
    if (anyCreditByHeading) {
      report.convention("rows below a heading for credits are subtracted");
    }
    String counted =
        statuses.values().stream()
            .flatMap(seen -> seen.entrySet().stream())
            .filter(e -> e.getValue() == Status.INCURRED || e.getValue() == Status.UNKNOWN)
            .map(e -> quote(e.getKey()))
            .distinct()
            .collect(Collectors.joining(", "));
    if (!counted.isEmpty() && !answered) {
      report.note("These statuses count as costs: " + counted + ".");
    }
  }
}
