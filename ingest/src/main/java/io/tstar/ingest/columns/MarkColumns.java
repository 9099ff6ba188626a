package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.CANCELLED;
import static io.tstar.ingest.vocabulary.Field.CATEGORY;
import static io.tstar.ingest.vocabulary.Field.REFUND;
import static io.tstar.ingest.vocabulary.Field.SIGN;
import static io.tstar.ingest.vocabulary.Field.STATUS;

import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MarkWords;
import io.tstar.ingest.vocabulary.MarkWords.Status;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;

/** The columns whose words say that a row is a credit, or no cost at all. */
public final class MarkColumns {
  private static final int MOST_STATUSES = 8;
  private static final String APPROVAL =
      "(is)?(approved|authori[sz]ed|accepted|valid|active|genehmigt|freigegeben|aprobado)";
  private static final String NO_COST =
      "(is)?(estimate|quote|quotation|draft|forecast|proforma|duplicate|excluded?|ignored?|superseded)";
  private static final String OTHER_PAYER =
      "paidby|payer|chargeto|(is|under)?warranty(claim|repair|work)?|billable|recharged?|rechargeable";

  private final List<Header> statuses = new ArrayList<>();
  private final List<Header> types = new ArrayList<>();
  private final List<Header> stamped;
  private final Columns columns;

  MarkColumns(Columns columns, boolean hasCreditColumn) {
    this.columns = columns;
    columns.offer(CANCELLED, columns.best(CANCELLED).stream().limit(1).toList());
    if (columns.has(STATUS)) {
      statuses.add(columns.header(STATUS));
    } else if (!columns.isMapped(STATUS)) {
      statuses.addAll(columns.free(this::isStatus));
      statuses.forEach(header -> columns.use(header, STATUS));
      if (!columns.wordsOf(CANCELLED).isEmpty()) {
        statuses.add(columns.header(CANCELLED));
      }
    }
    if (!hasCreditColumn && !columns.isMapped(SIGN)) {
      columns.take(REFUND);
      columns.offer(
          REFUND,
          columns.free(
              h ->
                  h.key().matches("credit(note)?|refund|gutschrift")
                      && values(h).stream().anyMatch(v -> !v.equals("1") && CellWords.isYes(v))));
      findSign();
    }
    if (!hasCreditColumn && !(columns.isMapped(SIGN) && !columns.has(SIGN))) {
      findTypes();
    }
    stamped =
        columns.isMapped(CANCELLED)
            ? List.of()
            : columns.free(h -> values(h).stream().anyMatch(MarkWords::isStampedCancelled));
    if (!columns.isMapped(CANCELLED)) {
      columns.free(h -> h.key().matches(APPROVAL)).forEach(this::requireAllApproved);
      columns
          .free(h -> h.key().matches(NO_COST) && !isAmounts(h))
          .forEach(this::requireNoneFlagged);
    }
    columns
        .free(h -> h.key().matches(OTHER_PAYER) && !values(h).isEmpty() && !isAmounts(h))
        .forEach(header -> columns.explain(header, "a row counts whoever paid it"));
  }

  /** "Estimate" and "Warranty" also head columns of money. */
  private boolean isAmounts(Header header) {
    return values(header).stream().anyMatch(v -> v.matches(".*(\\d.*\\d|[2-9]).*"));
  }

  /** "Yes" below "Estimate" may mean that the row is one, or that the work had one. */
  private void requireNoneFlagged(Header header) {
    List<String> yeses = values(header).stream().filter(CellWords::isYes).distinct().toList();
    if (!yeses.isEmpty()) {
      throw whichAreLeftOut(header, yeses);
    }
    if (!values(header).isEmpty()) {
      columns.explain(header, "marks none of the first rows");
    }
  }

  /** "No" below "Approved" may mean refused, or only not yet. */
  private void requireAllApproved(Header header) {
    List<String> noes =
        values(header).stream()
            .filter(v -> v.matches("(?i)no?|false|0|nein|non"))
            .distinct()
            .toList();
    if (!noes.isEmpty()) {
      throw whichAreLeftOut(header, noes);
    }
    columns.explain(header, "marks no row as refused");
  }

  /** The question whether rows with these words in the column are costs. */
  public static BadInputException whichAreLeftOut(Header header, List<String> words) {
    return new BadInputException(
        header.quoted()
            + " marks rows as "
            + words.stream().map(BadInputException::quote).collect(Collectors.joining(", "))
            + ", which may or may not be costs; list the words that are none, as in --map cancelled=\""
            + Words.printable(header.text() + ":" + String.join(",", words))
            + "\", or give --map cancelled= if all count.");
  }

  /** Columns of text in which some rows begin with a word such as "CANCELLED:". */
  public List<Header> stamped() {
    return stamped;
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
    boolean ofTheAsset =
        header.hasAny("vehicle asset equipment unit driver card mot inspection")
            || header.key().startsWith("fahrzeug");
    boolean othersAreStatuses =
        values.stream()
            .anyMatch(v -> v.indexOf(' ') < 0 && MarkWords.statusOf(v) == Status.INCURRED);
    return ((STATUS.isNamedBy(header) || header.key().endsWith("status")) && !ofTheAsset)
        || (new HashSet<>(values).size() <= MOST_STATUSES
            && values.stream()
                .anyMatch(
                    v -> MarkWords.isCancelled(v) && (v.indexOf(' ') < 0 || othersAreStatuses)));
  }

  /** "Credit" and "Debit" also name kinds of card. */
  private boolean isPaymentMethod(Header header) {
    return header.hasAny("payment pay paid method card tender")
        || values(header).stream().anyMatch(v -> v.matches("(?i)cash|card|visa|mastercard"));
  }

  private void findSign() {
    for (Header header : columns.free(h -> !isPaymentMethod(h))) {
      List<String> values = values(header);
      boolean credits = values.stream().anyMatch(v -> MarkWords.signOf(v) < 0 && !v.equals("-"));
      boolean debits = values.stream().anyMatch(v -> MarkWords.signOf(v) > 0);
      boolean allMarks = values.stream().allMatch(v -> MarkWords.signOf(v) != 0);
      // "In" and "Out" also tell the fleet's own workshop from others.
      boolean spelledOut =
          values.stream().allMatch(v -> v.length() > 1 && !v.equalsIgnoreCase("in"));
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
                (h.hasAny("type source kind document typ art belegart buchungsart tipo")
                        && !h.hasAny("fuel vehicle asset"))
                    || holdsDocumentTypes(h));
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
      if (types.contains(header)
          && values.stream().anyMatch(MarkWords::isCreditDocument)
          && header.column() != columns.of(CATEGORY)) {
        columns.use(header, SIGN);
      }
    }
  }

  private boolean holdsDocumentTypes(Header header) {
    List<String> values = values(header);
    return values.stream().anyMatch(MarkWords::isCharge)
        && values.stream()
            .anyMatch(v -> MarkWords.isCreditDocument(v) || MarkWords.isCreditBesideCharges(v));
  }
}
