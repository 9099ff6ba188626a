package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.CANCELLED;
import static io.tstar.ingest.vocabulary.Field.CATEGORY;
import static io.tstar.ingest.vocabulary.Field.REFUND;
import static io.tstar.ingest.vocabulary.Field.SIGN;
import static io.tstar.ingest.vocabulary.Field.STATUS;

import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** The columns whose words say that a row is a credit, or no cost at all. */
public final class MarkColumns {
  private static final int MOST_STATUSES = 8;

  private final List<Header> statuses = new ArrayList<>();
  private final List<Header> types = new ArrayList<>();
  private final Columns columns;

  MarkColumns(Columns columns, boolean hasCreditColumn) {
    this.columns = columns;
    columns.offer(CANCELLED, columns.best(CANCELLED).stream().limit(1).toList());
    if (columns.has(STATUS)) {
      statuses.add(columns.header(STATUS));
    } else if (!columns.isMapped(STATUS)) {
      statuses.addAll(columns.free(this::isStatus));
      statuses.forEach(header -> columns.use(header, STATUS));
    }
    if (!hasCreditColumn && !columns.isMapped(SIGN)) {
      columns.take(REFUND);
      findSign();
    }
    if (!hasCreditColumn && !(columns.isMapped(SIGN) && !columns.has(SIGN))) {
      findTypes();
    }
  }

  /** Columns with words such as "Done" and "Cancelled". */
  public List<Header> statuses() {
    return statuses;
  }

  /** Columns with words such as "Invoice" and "Credit note". */
  public List<Header> types() {
    return types;
  }

  private List<String> values(Header header) {
    return columns.head().values(header);
  }

  private boolean isStatus(Header header) {
    List<String> values = values(header);
    if (header.key().equals("state")
        && values.stream().allMatch(v -> v.length() <= 2)
        && !values.isEmpty()) {
      return false;
    }
    boolean ofTheAsset = header.hasAny("vehicle asset equipment unit driver");
    return ((STATUS.isNamedBy(header) || header.key().endsWith("status")) && !ofTheAsset)
        || (new HashSet<>(values).size() <= MOST_STATUSES
            && values.stream().anyMatch(v -> v.indexOf(' ') < 0 && CellWords.isCancelled(v)));
  }

  /** "Credit" and "Debit" also name kinds of card. */
  private boolean isPaymentMethod(Header header) {
    return header.hasAny("payment pay paid method card tender")
        || values(header).stream().anyMatch(v -> v.matches("(?i)cash|card|visa|mastercard"));
  }

  private void findSign() {
    for (Header header : columns.free(h -> !isPaymentMethod(h))) {
      List<String> values = values(header);
      boolean credits = values.stream().anyMatch(v -> CellWords.signOf(v) < 0 && !v.equals("-"));
      boolean debits = values.stream().anyMatch(v -> CellWords.signOf(v) > 0);
      boolean allMarks = values.stream().allMatch(v -> CellWords.signOf(v) != 0);
      boolean spelledOut = values.stream().allMatch(v -> v.length() > 1);
      if (SIGN.isNamedBy(header)
          ? credits || debits || values.isEmpty()
          : allMarks
              && credits
              && spelledOut
              && (debits || 2 * values.size() <= columns.head().sample().size())) {
        columns.offer(SIGN, List.of(header));
      } else if (allMarks && credits && debits) {
        throw question(header);
      }
    }
  }

  private static BadInputException question(Header header) {
    return new BadInputException(
        header.quoted()
            + " may mark some rows as credits; if so give --map sign="
            + header.quoted()
            + ", and if not --map sign= with no column.");
  }

  private void findTypes() {
    List<Header> found =
        columns.free(
            h ->
                h.hasAny("type source kind document typ art belegart buchungsart tipo")
                    && !h.hasAny("fuel vehicle asset"));
    if (columns.has(CATEGORY)) {
      found.add(columns.header(CATEGORY));
    }
    for (Header header : found) {
      List<String> values = values(header);
      if (!isPaymentMethod(header)
          && !columns.has(SIGN)
          && 2 * values.stream().filter("credit"::equalsIgnoreCase).count() > values.size()) {
        throw question(header);
      }
      if (!isPaymentMethod(header)) {
        types.add(header);
      }
    }
  }
}
