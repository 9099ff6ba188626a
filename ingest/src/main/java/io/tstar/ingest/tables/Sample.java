package io.tstar.ingest.tables;

import io.tstar.ingest.options.DecimalMark;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.values.NumberScanner;
import io.tstar.ingest.vocabulary.Header;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first rows of a table as numbers, which show what a column is where its name does not. */
public final class Sample {
  /** Two sums of money agree within this, which allows for the rounding of each part. */
  private static final double ROUNDING = 0.031;

  private static final Pattern MONEY = Pattern.compile(".*(\\p{Sc}.*|\\d[.,]\\d\\d\\)?)");

  private final Head head;
  private final DecimalMark mark;
  private final Map<Header, double[]> columns = new HashMap<>();

  public Sample(Head head) {
    this.head = head;
    // A guess will do: the whole column settles the mark before any value is booked.
    boolean commas =
        head.sample().stream()
            .flatMap(List::stream)
            .anyMatch(cell -> cell.matches("[^,]*\\d,\\d\\d?(\\D[^,]*)?"));
    mark = commas ? DecimalMark.COMMA : DecimalMark.POINT;
  }

  public int rows() {
    return head.sample().size();
  }

  /** The column's number in each row, or NaN. */
  public double[] numbers(Header header) {
    return columns.computeIfAbsent(
        header,
        unused ->
            head.sample().stream().mapToDouble(row -> numberOf(Head.cell(row, header))).toArray());
  }

  private double numberOf(String text) {
    for (boolean money : new boolean[] {true, false}) {
      NumberScanner scanner = new NumberScanner(money);
      if (scanner.scan(text.toCharArray(), 0, text.length())) {
        BigDecimal value = scanner.value(scanner.isOpen() ? mark : null);
        return value == null ? Double.NaN : value.doubleValue();
      }
    }
    return Double.NaN;
  }

  /**
   * Whether most of its filled cells are numbers. Cells such as "n/a" or a formula do not count.
   */
  public boolean isNumeric(Header header) {
    return 2 * count(header) > filled(header);
  }

  /** Whether it holds nothing so far, or no more words than numbers. */
  public boolean mayBeNumeric(Header header) {
    return 2 * count(header) >= filled(header);
  }

  private long count(Header header) {
    return Arrays.stream(numbers(header)).filter(Double::isFinite).count();
  }

  private long filled(Header header) {
    return head.values(header).stream()
        .filter(
            text -> !Cells.isPlaceholder(text) && !text.startsWith("=") && !text.startsWith("#"))
        .count();
  }

  /** Whether its numbers are written as money is: with a currency's sign, or two decimals. */
  public boolean looksLikeMoney(Header header) {
    List<String> values = head.values(header);
    return isNumeric(header)
        && 2 * values.stream().filter(v -> MONEY.matcher(v).matches()).count() > values.size();
  }

  public boolean holdsDates(Header header) {
    return head.values(header).stream().anyMatch(Dates::isDate);
  }

  /** The number in this row, where anything else counts as 0. */
  public double at(Header header, int row) {
    double value = numbers(header)[row];
    return Double.isNaN(value) ? 0 : value;
  }

  public double sum(List<Header> headers, int row) {
    return headers.stream().mapToDouble(header -> at(header, row)).sum();
  }

  public static boolean agree(double one, double other) {
    return Math.abs(one - other) <= ROUNDING;
  }

  /** Whether {@code total} is the sum of the parts in nearly all rows that have any of them. */
  public boolean isSumOf(Header total, List<Header> parts) {
    return mostly(
        row -> sum(parts, row) != 0 && at(total, row) != 0,
        row -> agree(at(total, row), sum(parts, row)));
  }

  /** Whether {@code total} is, within a share of it, the quantity times the rate in most rows. */
  public boolean isProductOf(Header total, Header quantity, Header rate, double share) {
    return mostly(
        row ->
            at(rate, row) != 0
                && at(total, row) != 0
                && at(quantity, row) != 0
                && at(quantity, row) != 1,
        row ->
            Math.abs(Math.abs(at(total, row)) - Math.abs(at(quantity, row) * at(rate, row)))
                <= ROUNDING + share * Math.abs(at(total, row)));
  }

  /** Whether some rows are {@code relevant}, and at least four in five of those pass the test. */
  public boolean mostly(IntPredicate relevant, IntPredicate test) {
    long all = IntStream.range(0, rows()).filter(relevant).count();
    return all > 0 && 5 * IntStream.range(0, rows()).filter(relevant.and(test)).count() >= 4 * all;
  }
}
