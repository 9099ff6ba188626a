package io.tstar.ingest.columns;

import io.tstar.ingest.report.Report;
import io.tstar.ingest.tables.Sample;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a row's amount is worked out from its cells. With no terms, the table has no amounts.
 *
 * @param ifBlank what is added up instead where every term is blank
 */
public record AmountFormula(List<Term> terms, List<Term> ifBlank, boolean inCents) {
  /** What becomes of a cell's sign. */
  public enum Sign {
    AS_WRITTEN,
    REVERSED,
    /** Always subtracted, since systems differ on whether a credit is written with a minus. */
    CREDIT
  }

  /**
   * One column to add.
   *
   * @param quantity the column to multiply it by, if it is the price of one unit
   * @param category makes it a cost of its own, where a row holds costs of several categories
   */
  public record Term(
      Header column, @Nullable Header quantity, Sign sign, @Nullable String category) {
    public static Term of(Header column) {
      return new Term(column, null, Sign.AS_WRITTEN, null);
    }

    public static Term credit(Header column) {
      return new Term(column, null, Sign.CREDIT, null);
    }

    public static Term product(Header quantity, Header unitPrice) {
      return new Term(unitPrice, quantity, Sign.AS_WRITTEN, null);
    }
  }

  /** Every column that it reads. */
  public List<Header> columns() {
    return Stream.concat(terms.stream(), ifBlank.stream())
        .flatMap(term -> Stream.concat(Stream.of(term.column), Stream.ofNullable(term.quantity)))
        .toList();
  }

  /** Such as "Parts + Labor - Credit". */
  public String inWords() {
    StringBuilder words = new StringBuilder();
    for (Term term : terms) {
      boolean minus = term.sign != Sign.AS_WRITTEN;
      words.append(words.isEmpty() ? (minus ? "-" : "") : minus ? " - " : " + ");
      words
          .append(term.quantity == null ? "" : term.quantity.text() + " * ")
          .append(term.column.text());
    }
    return words.toString();
  }

  /** A row's amount in the sample, near enough to compare it with others. */
  public double estimate(Sample sample, int row) {
    double sum = estimate(terms, sample, row);
    return sum != 0 ? sum : estimate(ifBlank, sample, row);
  }

  private static double estimate(List<Term> terms, Sample sample, int row) {
    double sum = 0;
    for (Term term : terms) {
      double value =
          sample.at(term.column, row) * (term.quantity == null ? 1 : sample.at(term.quantity, row));
      sum +=
          term.sign == Sign.AS_WRITTEN
              ? value
              : term.sign == Sign.REVERSED ? -value : -Math.abs(value);
    }
    return sum;
  }

  public void describeIn(Report report) {
    if (terms.isEmpty()) {
      return;
    }
    report.column(Field.AMOUNT.label(), inWords());
    if (!ifBlank.isEmpty()) {
      report.convention(
          "a blank amount is " + new AmountFormula(ifBlank, List.of(), false).inWords());
    }
    if (inCents) {
      report.convention("amounts in cents");
    }
  }
}
