package io.tstar.ingest.vocabulary;

import io.tstar.settings.Categories;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The words of statuses, signs and kinds of document, which say whether and how a row counts. */
public final class MarkWords {
  /** What a word in a column of statuses says of its row. */
  public enum Status {
    INCURRED,
    CANCELLED,
    NOT_INCURRED,
    /** Called off, unless the file also holds an opposite entry that does the same. */
    REVERSED,
    UNKNOWN
  }

  private static final Set<String> CANCELLED =
      Header.setOf(
          "cancelled canceled cancel cancld canc cxl void voided deleted rejected declined denied"
              + " refused aborted abandoned storniert abgelehnt geloscht abgebrochen annule annulee"
              + " refuse refusee rejete rejetee anulado anulada cancelado cancelada rechazado"
              + " rechazada annullato annullata geannuleerd makulerad anulowane");

  /** These mean "called off" only as a status: a part can be a duplicate too. */
  private static final Set<String> CANCELLED_AS_STATUS =
      Header.setOf("withdrawn duplicate superseded discarded verworfen ungultig abgesagt");

  private static final Set<String> REVERSED = Header.setOf("reversed reversal storno extourne");
  private static final Set<String> NOT_INCURRED =
      Header.setOf(
          "draft estimate estimated quote quoted quotation planned proposed scheduled entwurf angebot"
              + " kostenvoranschlag geplant brouillon devis planifie borrador presupuesto planificado");
  private static final Set<String> INCURRED =
      Header.setOf(
          "done complete completed comp closed close finished final finalized finalised resolved"
              + " fixed repaired paid unpaid overdue due outstanding payment posted unposted booked"
              + " billed unbilled invoiced approved authorised authorized accepted confirmed cleared"
              + " uncleared settled reconciled unreconciled processed submitted received delivered"
              + " exported verified valid ok success successful active open new running progress inprg"
              + " started ongoing pending hold parts erledigt abgeschlossen fertig bezahlt gebucht"
              + " abgerechnet freigegeben offen bearbeitung arbeit termine terminee fait cloture paye"
              + " payee facture valide validee realise cours ouvert terminado completado finalizado"
              + " cerrado pagado pagada facturado realizado aprobado abierto pendiente curso");
  private static final Set<String> CREDIT_MARKS =
      Header.setOf("h haben c cr cred credit credito haber avere bij in income einnahme");
  private static final Set<String> DEBIT_MARKS =
      Header.setOf("s soll d dr db deb debit debito debe dare af out expense ausgabe");
  private static final Pattern CREDIT_DOCUMENT =
      Pattern.compile(
          "(\\w+ )?(credit( ?note| ?memo| invoice)?|refund|rebate|reimbursement|gutschrift|erstattung"
              + "|ruckerstattung|avoir|remboursement|abono|reembolso|nota d[ei] credito|creditnota)"
              + "|credit card credit|crn|cr note");
  private static final Pattern CREDIT_BESIDE_CHARGES =
      Pattern.compile("(\\w+ )?returns?|retoure?|devolucion|income|einnahme|pc|cn|cm");
  private static final Pattern INVOICE =
      Pattern.compile("(\\w+ )?(invoice|bill)|inv|pi|rechnung|facture|factura");
  private static final Pattern CHARGE =
      Pattern.compile("purchase|charge|expense|sale|debit|ausgabe");
  private static final Pattern PAYMENT =
      Pattern.compile("(bill |invoice )?(payment|pmt)( check| cheque| credit card)?|zahlung|pp");
  private static final Pattern CANCELLED_PREFIX =
      Pattern.compile(
          "(?i)\\W*(cancell?ed|void(ed)?|storniert|annul[eé]e?|anulad[oa])\\s*[-–:*\\])].*");

  private static final String PAPERS = "( (work )?orders| invoices| jobs| items| transactions)?";
  private static final Pattern CANCELLED_SECTION =
      Pattern.compile("(status )?(cancell?ed|void(ed)?|rejected|declined|storniert)" + PAPERS);
  private static final Pattern QUOTED_SECTION =
      Pattern.compile("(open )?(estimates|quotes|quotations|drafts)|upcoming \\w+|angebote|devis");
  private static final Pattern CREDIT_SECTION =
      Pattern.compile("credits|credit (notes|memos)|refunds|gutschriften|avoirs|abonos");

  private MarkWords() {}

  /** What a heading says of its rows. "Planned maintenance" is a kind of work, and no status. */
  public static Status statusOfSection(String heading) {
    String words = Categories.fold(heading);
    if (CANCELLED_SECTION.matcher(words).matches()) {
      return Status.CANCELLED;
    }
    return QUOTED_SECTION.matcher(words).matches() ? Status.NOT_INCURRED : Status.UNKNOWN;
  }

  public static boolean headsCredits(String heading) {
    return CREDIT_SECTION.matcher(Categories.fold(heading)).matches();
  }

  private static List<String> wordsOf(String text) {
    return List.of(Categories.fold(text).split(" ", -1));
  }

  public static Status statusOf(String text) {
    List<String> words = wordsOf(text);
    if (isCancelled(text) || CANCELLED_AS_STATUS.contains(words.get(0))) {
      return Status.CANCELLED;
    }
    if (words.size() <= 2 && NOT_INCURRED.contains(words.get(0))) {
      return Status.NOT_INCURRED;
    }
    if (!Collections.disjoint(words, REVERSED)) {
      return Status.REVERSED;
    }
    boolean denied = !Collections.disjoint(words, List.of("not", "nicht", "non", "no"));
    return !Collections.disjoint(words, INCURRED) && (!denied || words.contains("paid"))
        ? Status.INCURRED
        : Status.UNKNOWN;
  }

  /** Whether a short text says that the order was called off. */
  public static boolean isCancelled(String status) {
    List<String> words = wordsOf(status);
    return words.size() <= 4 && !words.contains("not") && !Collections.disjoint(words, CANCELLED);
  }

  /** Whether a description is stamped, as in "CANCELLED - gearbox" but not "Cancelled tow fee". */
  public static boolean isStampedCancelled(String description) {
    return CANCELLED_PREFIX.matcher(description).matches();
  }

  /** -1 for a mark such as "CR" or "Haben", 1 for "DR" or "Soll", and 0 for any other text. */
  public static int signOf(String mark) {
    String folded = Categories.fold(mark);
    if (mark.equals("-") || CREDIT_MARKS.contains(folded)) {
      return -1;
    }
    return mark.equals("+") || DEBIT_MARKS.contains(folded) ? 1 : 0;
  }

  /** Whether a document's type, such as "Credit note", says that money came back. */
  public static boolean isCreditDocument(String type) {
    return CREDIT_DOCUMENT.matcher(Categories.fold(type)).matches();
  }

  /** Whether it says so in a column whose other words are charges, as "Return" does. */
  public static boolean isCreditBesideCharges(String type) {
    return CREDIT_BESIDE_CHARGES.matcher(Categories.fold(type)).matches();
  }

  public static boolean isInvoice(String type) {
    return INVOICE.matcher(Categories.fold(type)).matches();
  }

  /** Whether the type is an invoice, a purchase or the like. */
  public static boolean isCharge(String type) {
    return isInvoice(type) || CHARGE.matcher(Categories.fold(type)).matches();
  }

  /** Whether the type is the settling of an invoice. */
  public static boolean isPayment(String type) {
    return PAYMENT.matcher(Categories.fold(type)).matches();
  }
}
