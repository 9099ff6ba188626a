package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.vocabulary.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells which asset and which invoice a row belongs to. */
final class RowKeys {
  /** An asset's id, its hash, and whether the id is only the word "total". */
  record Asset(String id, long hash, boolean isTotal) {}

  private static final int ROWS_THAT_SHOW_NUMBERING = 5;

  private final Report report;
  private final int assetColumn;
  private final int idColumn;
  private final @Nullable Asset onlyAsset;
  private final CellCache<Asset> assets = new CellCache<>(this::assetCalled);
  private final Spellings spellings = new Spellings();
  private boolean toldOfSpellings;

  RowKeys(Columns columns, @Nullable String given, Report report) {
    this.report = report;
    assetColumn = columns.of(Field.ASSET);
    idColumn = columns.of(Field.ID);
    onlyAsset =
        assetColumn < 0 && given != null ? new Asset(given, RowIds.hash(given), false) : null;
    if (given != null && onlyAsset == null) {
      report.note("--asset is not used, since the file has a column for the asset.");
    }
    if (idColumn >= 0 && countsFromOne(columns.head().values(columns.header(Field.ID)))) {
      report.note(
          "The ids count from 1, so another file numbered in that way would replace these costs; --map id= ignores them.");
    }
  }

  private static boolean countsFromOne(List<String> ids) {
    for (int i = 0; i < ids.size(); i++) {
      if (!ids.get(i).equals(Integer.toString(i + 1))) {
        return false;
      }
    }
    return ids.size() >= ROWS_THAT_SHOW_NUMBERING;
  }

  private Asset assetCalled(String id) {
    String other = toldOfSpellings ? null : spellings.add(id);
    if (other != null) {
      toldOfSpellings = true;
      report.note(
          quote(other) + " and " + quote(id) + " are two assets, since ids are taken as written.");
    }
    return new Asset(id, RowIds.hash(id), DataRows.isOnlyATotalLabel(id));
  }

  @Nullable Asset asset(Row row) {
    return row.isBlank(assetColumn) ? onlyAsset : assets.get(row, assetColumn);
  }

  /** A hash of the row's asset and id, or 0 if it has no usable id. */
  long invoiceKey(Row row) {
    Asset asset = Cells.optional(row, idColumn) < 0 ? null : asset(row);
    if (asset == null) {
      return 0;
    }
    char[] chars = row.chars();
    int from = row.start(idColumn);
    int to = row.end(idColumn);
    // A spreadsheet turns a long id into 1.23457E+11, which many invoices would then share.
    if (to - from > 5 && chars[to - 3] == '+' && chars[to - 4] == 'E') {
      report.note("Ids such as 1.2E+11 have lost digits in a spreadsheet, and are not used.");
      return 0;
    }
    for (int i = from; i < to; i++) {
      if (chars[i] >= 0x80) {
        return RowIds.join(asset.hash, RowIds.hash(row.text(idColumn))) | 1L << 63;
      }
    }
    return RowIds.join(asset.hash, RowIds.hash(chars, from, to)) | 1L << 63;
  }
}
