package io.tstar.ingest.events;

import io.tstar.ingest.rows.Row;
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
   */
  record Word(String text, long hash, boolean known, boolean brief) {}

  /** Well below an asset's limit, which several files share. */
  private static final int MOST_OWN_WORDS = Limits.CATEGORIES_PER_ASSET / 4;

  private static final int LONGEST_WORD = 40;
  private static final int MOST_SPACES = 3;

  private final int column;
  private final CellCache<Word> words;
  private final Set<Long> ownWords = new HashSet<>();
  private boolean dropped;

  CategoryColumn(int column, Categories categories) {
    this.column = column;
    words =
        new CellCache<>(
            text -> {
              String folded = Categories.fold(text);
              boolean brief =
                  text.length() <= LONGEST_WORD && folded.split(" ", -1).length <= MOST_SPACES + 1;
              boolean known = text.length() <= Limits.ID_LENGTH && categories.knows(text);
              return new Word(text, folded.isEmpty() ? 0 : RowIds.hash(folded), known, brief);
            });
  }

  void survey(Row row) {
    Word word = isFreeText() ? null : read(row);
    if (word != null && !word.known && word.brief) {
      ownWords.add(word.hash);
    }
  }

  private boolean isFreeText() {
    return ownWords.size() > MOST_OWN_WORDS;
  }

  @Nullable Word read(Row row) {
    return row.isBlank(column) ? null : words.get(row, column);
  }

  /**
   * The word as the file has it, so that settings made later still apply, or null for free text.
   */
  @Nullable String keep(Word word) {
    boolean kept = word.known || (word.brief && !isFreeText());
    dropped |= !kept;
    return kept && word.hash != 0 ? word.text : null;
  }

  boolean droppedAny() {
    return dropped;
  }
}
