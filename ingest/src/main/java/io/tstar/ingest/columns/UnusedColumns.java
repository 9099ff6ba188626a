package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.BALANCE;
import static io.tstar.ingest.vocabulary.Field.CANCELLED;
import static io.tstar.ingest.vocabulary.Field.CREDIT;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.HOURS;
import static io.tstar.ingest.vocabulary.Field.METER;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.SIGN;

import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MoneyRole;
import org.jspecify.annotations.Nullable;

/** Says why each column that looks like money, a status, a sign, a unit or a meter is not used. */
final class UnusedColumns {
  private UnusedColumns() {}

  static void explain(Columns columns, Sample sample) {
    for (Header header : columns.free(h -> !columns.head().values(h).isEmpty())) {
      String why = sample.isNumeric(header) ? ofNumbers(header, sample) : ofWords(header);
      if (why != null) {
        columns.explain(header, why);
      }
    }
  }

  private static @Nullable String ofNumbers(Header header, Sample sample) {
    if (METER.isNamedBy(header)
        || HOURS.isNamedBy(header)
        || header.hasAny("odometer odo meter mileage")) {
      return "not the reading of a dated row";
    }
    if (header.key().matches("(term|no|number)?(of)?months|term|laufzeit")) {
      return "the amount is booked once, and not for each month";
    }
    return switch (MoneyRole.of(header)) {
      case RATE -> "the price of one unit";
      case TAX -> "tax is not added to the amount";
      case DISCOUNT -> "taken to be included in the amount";
      case BALANCE -> "a running total";
      case NOT_SPENT ->
          MoneyRole.isMoney(header)
                  || header.key().endsWith("price")
                  || !MoneyRole.kindOf(header).isEmpty()
                  || sample.looksLikeMoney(header)
              ? "not money spent"
              : null;
      case TOTAL, PIECE, CREDIT -> "another column is used";
      case UNKNOWN -> sample.looksLikeMoney(header) || header.text().isEmpty() ? "not known" : null;
      case NOT_MONEY -> null;
    };
  }

  private static @Nullable String ofWords(Header header) {
    if (header.key().endsWith("status") || CANCELLED.isNamedBy(header)) {
      return "a status that decides nothing here";
    }
    if (SIGN.isNamedBy(header)) {
      return "not read as marks of debit and credit";
    }
    return METER_UNIT.isNamedBy(header) || CURRENCY.isNamedBy(header)
        ? "a unit of nothing that is used"
        : null;
  }
}
