package io.tstar.ingest.tables;

import io.tstar.ingest.rows.Row;
import io.tstar.ingest.vocabulary.CellWords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rows that leave their asset or date to the row above: merged cells, a report that names each
 * vehicle once, or the lines below a work order. A blank may also be a slip, so outside merged
 * cells nothing is filled in unless the table's first rows show that it is written in that way.
 */
public final class ChildRows {
  /** What the rows with no date are to the dated row above them. */
  public enum Style {
    /** Nothing: they are totals or slips. */
    NONE,
    /** They break its amount down, and so are not booked. */
    DETAILS,
    /** They are costs, of its asset and date. */
    LINES
  }

  private static final Set<String> DITTOS =
      Set.of("\"", "''", "〃", "ditto", "dito", "idem", "dto.");

  private final int asset;
  private final int date;
  private final int[] carried;
  private final int[] carriedIfMerged;
  private final Style style;
  private final boolean namesAssetsOnce;
  private final boolean active;
  private final Map<Integer, String> above = new HashMap<>();

  /**
   * Judges the table by its first rows.
   *
   * @param carried the columns that a line takes from its order: date, id and vendor
   * @param carriedIfMerged the other columns that a merged cell fills; an amount is never among
   *     them
   */
  public ChildRows(
      Head head,
      int asset,
      int date,
      int id,
      int[] carried,
      int[] carriedIfMerged,
      IntToDoubleFunction amountOfRow) {
    this.asset = asset;
    this.date = date;
    this.carried =
        IntStream.concat(IntStream.of(asset), IntStream.of(carried)).filter(c -> c >= 0).toArray();
    this.carriedIfMerged =
        IntStream.concat(IntStream.of(this.carried), IntStream.of(carriedIfMerged))
            .filter(c -> c >= 0)
            .toArray();
    List<Integer> rows =
        IntStream.range(0, head.sample().size())
            .filter(i -> isData(head.sample().get(i)))
            .boxed()
            .toList();
    style = date < 0 ? Style.NONE : styleOf(head, rows, id, amountOfRow);
    namesAssetsOnce = asset >= 0 && namesAssetsOnce(head, rows);
    boolean dittos = head.sample().stream().anyMatch(row -> isDitto(cell(row, asset)));
    active = dittos || style == Style.LINES || namesAssetsOnce || head.table().hasMergedCells();
  }

  private static String cell(List<String> row, int column) {
    return column >= 0 && column < row.size() ? row.get(column) : "";
  }

  private static boolean isDitto(String text) {
    return DITTOS.contains(text.toLowerCase(Locale.ROOT));
  }

  private static boolean isData(List<String> row) {
    return row.stream().anyMatch(cell -> !cell.isEmpty())
        && row.stream()
            .noneMatch(cell -> CellWords.isTotalLabel(cell) || CellWords.isStatistic(cell));
  }

  private Style styleOf(Head head, List<Integer> rows, int id, IntToDoubleFunction amountOfRow) {
    // For each dated row that has children: its own amount, and theirs.
    Map<Integer, double[]> orders = new HashMap<>();
    int parent = -1;
    int described = 0;
    boolean numbered = false;
    for (int i : rows) {
      List<String> row = head.sample().get(i);
      if (!cell(row, date).isEmpty()) {
        parent = i;
      } else if (parent >= 0
          && amountOfRow.applyAsDouble(i) != 0
          && (cell(row, asset).isEmpty()
              || cell(row, asset).equals(cell(head.sample().get(parent), asset)))) {
        orders.computeIfAbsent(parent, p -> new double[] {amountOfRow.applyAsDouble(p), 0})[1] +=
            amountOfRow.applyAsDouble(i);
        numbered |=
            isOnlyDatedRowOf(head, parent, id, cell(row, id))
                && !Sample.agree(amountOfRow.applyAsDouble(i), amountOfRow.applyAsDouble(parent));
        described +=
            cell(row, asset).isEmpty()
                    && row.stream().anyMatch(text -> text.matches(".*\\p{L}{3}.*"))
                ? 1
                : 0;
      }
    }
    long summed = orders.values().stream().filter(sums -> Sample.agree(sums[0], sums[1])).count();
    long bare = orders.values().stream().filter(sums -> sums[0] == 0).count();
    if (2 * summed > orders.size() || (summed > 0 && described > 0)) {
      return Style.DETAILS;
    }
    return numbered || 2 * bare > orders.size() || (described >= 2 && 4 * described >= rows.size())
        ? Style.LINES
        : Style.NONE;
  }

  /** Below several dated lines of one order, an undated row with its number may be their total. */
  private boolean isOnlyDatedRowOf(Head head, int parent, int id, String number) {
    return !number.isEmpty()
        && cell(head.sample().get(parent), id).equals(number)
        && head.sample().stream()
                .filter(row -> !cell(row, date).isEmpty() && cell(row, id).equals(number))
                .count()
            == 1;
  }

  private boolean namesAssetsOnce(Head head, List<Integer> rows) {
    List<String> names = new ArrayList<>();
    int blanks = 0;
    boolean headings = false;
    for (int i : rows) {
      List<String> row = head.sample().get(i);
      if (!cell(row, asset).isEmpty()) {
        names.add(cell(row, asset));
        headings |= row.stream().filter(text -> !text.isEmpty()).count() == 1;
      } else if (date < 0 || !cell(row, date).isEmpty()) {
        if (names.isEmpty()) {
          return false;
        }
        blanks++;
      }
    }
    boolean once = new HashSet<>(names).size() == names.size();
    return once && blanks >= (headings ? 1 : 2) && 3 * blanks >= names.size() + blanks;
  }

  public Style style() {
    return style;
  }

  public boolean namesAssetsOnce() {
    return namesAssetsOnce;
  }

  /** Forgets the rows above, at the top of the table or after a total that closes a group. */
  public void reset() {
    above.clear();
  }

  /** Notes a heading, which names the asset if it stands in the asset's column. */
  public void heading(Row row) {
    if (active && !row.isBlank(asset) && row.filled() == 1) {
      above.clear();
      above.put(asset, row.text(asset));
    }
  }

  /** The row, or a copy with what it takes from above. */
  public Row fill(Row row) {
    if (!active) {
      return row;
    }
    boolean line =
        style == Style.LINES
            && row.isBlank(date)
            && (row.isBlank(asset) || row.text(asset).equals(above.get(asset)));
    Map<Integer, String> filled = new HashMap<>();
    for (int column : carriedIfMerged) {
      boolean takes =
          row.isMergedUp(column)
              || (column == asset && namesAssetsOnce)
              || (line && IntStream.of(carried).anyMatch(c -> c == column));
      if (row.isBlank(column) ? takes : isDitto(row.text(column))) {
        filled.put(column, above.getOrDefault(column, ""));
      } else {
        above.put(column, row.text(column));
      }
    }
    return filled.isEmpty() ? row : row.with(filled);
  }
}
