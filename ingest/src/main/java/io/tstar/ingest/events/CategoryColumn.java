package io.tstar.ingest.events;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.CostLayout;
import io.tstar.ingest.columns.Exporter;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.Limits;
import io.tstar.settings.Categories;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes on a file's words for its costs, but keeps descriptions from becoming categories. */
final class CategoryColumn {
  /**
   * What a cell means.
   *
   * @param hash of the folded text, which no setting changes
   * @param known whether it maps to a category, built in or from the settings
   * @param isPurchase whether it can only mean the purchase of the asset itself
   */
  record Word(
      String text,
      long hash,
      boolean known,
      boolean brief,
      boolean isTotal,
      boolean isPurchase,
      boolean isSale,
      boolean isDepreciation,
      boolean isLoan) {}

  /** Well below an asset's limit, which several files share. */
  private static final int MOST_OWN_WORDS = Limits.CATEGORIES_PER_ASSET / 4;

  private static final int LONGEST_WORD = 40;
  private static final int MOST_SPACES = 3;

  private final Columns columns;
  private final HeadingMeanings headings;
  private final int column;
  private final int volumeColumn;
  private final boolean fuelCard;
  private final CellCache<Word> words;
  private final Set<Long> ownWords = new HashSet<>();
  private boolean otherThanTotals;
  private boolean dropped;

  CategoryColumn(CostLayout layout, HeadingMeanings headings, Categories categories) {
    this.headings = headings;
    columns = layout.columns();
    column = columns.of(Field.CATEGORY);
    boolean volume = columns.has(Field.QUANTITY) && columns.header(Field.QUANTITY).isVolume();
    volumeColumn = volume ? columns.of(Field.QUANTITY) : -1;
    fuelCard = layout.exporter() == Exporter.FUEL_CARD;
    words = new CellCache<>(text -> wordOf(text, categories));
  }

  private static Word wordOf(String text, Categories categories) {
    boolean brief =
        text.length() <= LONGEST_WORD
            && Categories.fold(text).split(" ", -1).length <= MOST_SPACES + 1;
    boolean known = text.length() <= Limits.ID_LENGTH && categories.knows(text);
    return new Word(
        text,
        hashOf(text),
        known,
        brief,
        brief && CellWords.isOnlyATotalLabel(text),
        brief && CellWords.namesThePurchase(text),
        brief && CellWords.namesTheSale(text),
        brief && !known && CellWords.namesDepreciation(text),
        brief && !known && CellWords.namesALoan(text));
  }

  static long hashOf(String text) {
    String folded = Categories.fold(text);
    return folded.isEmpty() ? 0 : RowIds.hash(folded);
  }

  void survey(Row row) {
    Word word = isFreeText() ? null : read(row);
    otherThanTotals |= word == null || !word.isTotal;
    if (word != null && !word.known && word.brief) {
      ownWords.add(word.hash);
    }
  }

  /** Where every row is called a total, the totals are all there is to book. */
  boolean hasOtherThanTotals() {
    return otherThanTotals;
  }

  private boolean isFreeText() {
    return ownWords.size() > MOST_OWN_WORDS;
  }

  @Nullable Word read(Row row) {
    return row.isBlank(column) ? null : words.get(row, column);
  }

  /** The row's own word, else fuel if it has litres, else what the heading above it says. */
  @Nullable String categoryOf(Row row, @Nullable Word word) {
    if (word == null || (fuelCard && !word.known)) {
      return fuelCard || hasVolume(row) ? Categories.FUEL : headings.category();
    }
    return word.isTotal ? null : keep(word);
  }

  /**
   * The category of one of a row's columns. The row's word knows better what workshop costs were
   * for.
   */
  @Nullable String categoryOfPart(String ofColumn, @Nullable Word word) {
    if (word != null
        && word.known
        && !Categories.isSteady(ofColumn)
        && !Categories.isSteady(Categories.fold(word.text))) {
      return word.text;
    }
    return ofColumn.isEmpty() ? null : ofColumn;
  }

  /**
   * The word as the file has it, so that settings made later still apply, or null for free text.
   */
  private @Nullable String keep(Word word) {
    boolean kept = word.known || (word.brief && !isFreeText());
    dropped |= !kept;
    return kept && word.hash != 0 ? word.text : null;
  }

  private boolean hasVolume(Row row) {
    if (row.isBlank(volumeColumn)) {
      return false;
    }
    for (int i = row.start(volumeColumn); i < row.end(volumeColumn); i++) {
      if (row.chars()[i] >= '1' && row.chars()[i] <= '9') {
        return true;
      }
    }
    return false;
  }

  void describeIn(Report report) {
    if (dropped) {
      report.note(
          columns.header(Field.CATEGORY).quoted()
              + " holds free text, so only its known categories are kept.");
    }
    if (fuelCard || volumeColumn >= 0) {
      report.convention("fuel unless another category is named");
    }
  }
}
