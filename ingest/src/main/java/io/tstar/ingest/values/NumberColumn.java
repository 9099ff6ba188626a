package io.tstar.ingest.values;

import static io.tstar.input.BadInputException.quote;

import io.tstar.event.EventReader;
import io.tstar.event.MeterUnit;
import io.tstar.ingest.options.DecimalMark;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.rows.Table;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles a column's decimal mark from all its cells, then reads them. */
public final class NumberColumn {
  /** What the numbers are, which decides how 1,250 is read and what a doubt costs. */
  public enum Kind {
    MONEY,
    /** What a whole machine sells for, where 30.000 is never thirty. */
    PRICE,
    /** Money for one unit, where three decimals are usual. */
    RATE,
    QUANTITY,
    READING,
    /** A balance or total that only checks other columns, and so raises no question. */
    CHECK
  }

  private final Header header;
  private final Kind kind;
  private final @Nullable String headerCurrency;
  private final @Nullable MeterUnit headerUnit;
  private final NumberScanner scanner;
  private final Sightings points = new Sightings();
  private final Sightings commas = new Sightings();
  private @Nullable String firstOpen;
  private @Nullable DecimalMark loneMark;
  private boolean loneMarksDiffer;
  private boolean openEndsInZero;
  private boolean someUnmarked;
  private boolean someFilled;
  private final Map<String, long[]> currencies = new HashMap<>();
  private String commonestCurrency = "";
  private long negatives;
  private long positives;
  private String anyCurrency = "";
  private @Nullable DecimalMark mark;
  private boolean inThousands;

  public NumberColumn(Header header, Kind kind) {
    this.header = header;
    this.kind = kind;
    headerUnit = header.meterUnit();
    headerCurrency = header.currency();
    scanner = new NumberScanner(kind != Kind.QUANTITY && kind != Kind.READING);
    inThousands = header.isInThousands();
  }

  /** Ignores a header that says "thousands", as the first release did. */
  public void takeAtFaceValue() {
    inThousands = false;
  }

  public int column() {
    return header.column();
  }

  public boolean isEmpty() {
    return !someFilled;
  }

  public void survey(Row row) {
    int column = header.column();
    someFilled |= !row.isBlank(column);
    if (!scan(row)) {
      return;
    }
    negatives += scanner.signum() < 0 ? 1 : 0;
    positives += scanner.signum() > 0 ? 1 : 0;
    if (row.isNumber(column)) {
      return;
    }
    DecimalMark shown = scanner.mark();
    if (shown == null) {
      someUnmarked = true;
    } else if (scanner.isOpen()) {
      firstOpen = firstOpen == null ? Cells.place(row, column) : firstOpen;
      loneMarksDiffer |= loneMark != null && loneMark != shown;
      loneMark = shown;
      openEndsInZero |= scanner.endsInZero();
    } else {
      (shown == DecimalMark.POINT ? points : commas).add(row, column);
    }
    String currency = scanner.currency();
    if (!currency.isEmpty()) {
      anyCurrency = currency;
      long count = ++currencies.computeIfAbsent(currency, unused -> new long[1])[0];
      long[] most = currencies.get(commonestCurrency);
      commonestCurrency = most == null || count > most[0] ? currency : commonestCurrency;
    }
  }

  /** How many of the surveyed numbers were below zero. */
  public long negatives() {
    return negatives;
  }

  public long positives() {
    return positives;
  }

  private boolean scan(Row row) {
    int column = header.column();
    return !row.isBlank(column) && scanner.scan(row.chars(), row.start(column), row.end(column));
  }

  /** Settles columns of one file together, since one may show what another leaves open. */
  public static void settle(
      List<NumberColumn> columns,
      ReadOptions options,
      Table table,
      DateColumn dates,
      Report report) {
    Set<DecimalMark> clues = new HashSet<>();
    // Readings are typed too carelessly to overrule what the amounts imply.
    boolean proven = false;
    for (NumberColumn column : columns) {
      column.mark = options.decimalMark() != null ? options.decimalMark() : column.shownMark();
      if (column.mark != null) {
        clues.add(column.mark);
        proven |= column.kind != Kind.READING;
      }
    }
    for (NumberColumn column : columns) {
      DecimalMark implied =
          column.mark == null && !proven ? column.impliedMark(table, dates) : null;
      if (implied != null) {
        clues.add(implied);
      }
    }
    for (NumberColumn column : columns) {
      if (column.mark == null
          && column.firstOpen != null
          && (column.kind != Kind.CHECK || clues.size() == 1)) {
        if (clues.size() != 1) {
          throw column.doubt(
              column.firstOpen + " could have three decimals or a thousands separator");
        }
        column.mark = clues.iterator().next();
      }
      if (column.mark != null) {
        report.convention(column.mark == DecimalMark.POINT ? "decimal point" : "decimal comma");
      }
      if (column.inThousands) {
        report.convention(column.header.quoted() + " in thousands");
      }
    }
  }

  private @Nullable DecimalMark shownMark() {
    boolean comma = commas.count() > points.count();
    Sightings most = comma ? commas : points;
    Sightings fewest = comma ? points : commas;
    // Drivers type readings in every way, and a wrong one is set aside later.
    if (fewest.any()
        && kind != Kind.READING
        && kind != Kind.CHECK
        && !Cells.outweighs(most.count(), fewest.count(), firstOpen != null)) {
      throw doubt(most.first() + " and " + fewest.first() + " have different decimal marks");
    }
    return comma ? DecimalMark.COMMA : most.any() ? DecimalMark.POINT : null;
  }

  /**
   * The mark of a column that holds only numbers like 950 and 1,250, if the file has other clues.
   */
  private @Nullable DecimalMark impliedMark(Table table, DateColumn dates) {
    if (loneMark == null || loneMarksDiffer) {
      return null;
    }
    if (kind == Kind.RATE || kind == Kind.QUANTITY) {
      return loneMark == DecimalMark.COMMA && table.separator() == ',' ? null : loneMark;
    }
    DecimalMark ifThousands = loneMark == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT;
    // No format writes 950 with no decimals and 1.200 with three.
    if (openEndsInZero && (someUnmarked || kind == Kind.PRICE)) {
      return ifThousands;
    }
    boolean likely =
        loneMark == DecimalMark.COMMA
            ? anyCurrency.equals("$") || anyCurrency.equals("GBP") || table.separator() == ','
            : anyCurrency.equals("EUR") || (table.separator() == ';' && dates.isDotted());
    return likely ? ifThousands : null;
  }

  private BadInputException doubt(String what) {
    return new BadInputException(
        "In the column "
            + header.quoted()
            + ", "
            + what
            + "; choose with --decimal-mark point or --decimal-mark comma.");
  }

  /** The number, or null if the cell is blank or holds something else. */
  public @Nullable BigDecimal tryRead(Row row) {
    BigDecimal written =
        scan(row) ? scanner.value(row.isNumber(header.column()) ? DecimalMark.POINT : mark) : null;
    return inThousands && written != null ? written.movePointRight(3) : written;
  }

  /** A meter's reading: null for a blank cell, and a mark for one that is no number. */
  public @Nullable Double reading(Row row) {
    if (Cells.optional(row, header.column()) < 0) {
      return null;
    }
    BigDecimal meter = tryRead(row);
    return meter == null ? EventReader.UNREADABLE_METER : meter.doubleValue();
  }

  /** The number, or null for a blank cell. Any other cell is refused. */
  public @Nullable BigDecimal read(Row row, Field field) {
    BigDecimal value = tryRead(row);
    if (value == null && Cells.optional(row, header.column()) >= 0) {
      if (row.chars()[row.start(header.column())] == '=') {
        throw refusal(
            row,
            field,
            "is a formula with no stored result; open the file in a spreadsheet and save it");
      }
      throw refusal(
          row, field, scan(row) ? "has a different decimal mark from the rest" : "is not a number");
    }
    // The ledger compares codes, and "$" or "kr" has none, so a mixture must be caught here.
    if (value != null && currencies.size() > 1) {
      String currency = scanner.currency();
      boolean bothCodes = currency.length() == 3 && commonestCurrency.length() == 3;
      if (!bothCodes && !Currencies.mayBeOne(currency, commonestCurrency)) {
        throw refusal(row, field, "is in a different currency from the rest");
      }
    }
    return value;
  }

  /** The currency's code or sign as written in the cell last read, or "". */
  public String currencySign() {
    return scanner.currency();
  }

  /** The unit written in the cell last read, else in the header, else null. */
  public @Nullable MeterUnit meterUnit() {
    MeterUnit written = scanner.meterUnit();
    return written != null ? written : headerUnit;
  }

  /** The ISO code in the cell last read, else in the header, else null. */
  public @Nullable String currency() {
    return scanner.currency().length() == 3 ? scanner.currency() : headerCurrency;
  }

  private BadInputException refusal(Row row, Field field, String problem) {
    return new BadInputException(
        field.label() + " " + quote(row.text(header.column())) + " " + problem + ".");
  }
}
