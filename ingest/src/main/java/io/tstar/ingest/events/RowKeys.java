package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.fleet.AssetMatcher;
import io.tstar.ingest.fleet.KnownAsset;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.Cells;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.input.BadInputException;
import io.tstar.input.Words;
import io.tstar.settings.Categories;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which asset and which invoice a row belongs to. */
final class RowKeys {
  /**
   * A row's asset.
   *
   * @param known what the lists say of it, or null if it is in none
   * @param isTotal whether its name is only the word "total"
   * @param leastTrade see {@link AssetTrades#leastAmount}
   */
  record Asset(
      String id, long hash, @Nullable KnownAsset known, boolean isTotal, double leastTrade) {}

  private static final int ROWS_THAT_SHOW_NUMBERING = 5;
  private static final int MOST_UNLISTED_KEPT = 1_000;
  private static final Pattern LEGAL_FORM =
      Pattern.compile("( (ltd|limited|inc|llc|co|corp|plc|gmbh|ag|kg|sa|sarl|sl|bv|pty))+$");

  private final Report report;
  private final KnownAssets known;
  private final AssetMatcher matcher;
  private final HeadingMeanings headings;
  private final int assetColumn;
  private final int idColumn;
  private final int vendorColumn;
  private final @Nullable String given;
  private final CellCache<Asset> assets = new CellCache<>(this::assetCalled);
  private final CellCache<String> vendors =
      new CellCache<>(name -> LEGAL_FORM.matcher(Categories.fold(name)).replaceFirst(""));
  private final Map<String, Asset> named = new HashMap<>();
  private final Spellings spellings = new Spellings();
  private final Set<String> unlisted = new LinkedHashSet<>();
  private long unlistedRows;
  private boolean toldOfSpellings;
  private long invoiceOfVendor;
  private String vendor = "";

  RowKeys(Columns columns, HeadingMeanings headings, Run run) {
    this.headings = headings;
    report = run.report();
    known = run.known();
    matcher = new AssetMatcher(known, run.options());
    assetColumn = columns.of(Field.ASSET);
    idColumn = columns.of(Field.ID);
    vendorColumn = idColumn < 0 ? -1 : columns.of(Field.VENDOR);
    given = run.options().asset();
    if (given != null && assetColumn >= 0) {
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

  private Asset assetCalled(String name) {
    String id = matcher.idOf(name, any -> true);
    KnownAsset listed = known.get(id);
    String other = toldOfSpellings || listed != null ? null : spellings.add(id);
    if (other != null) {
      toldOfSpellings = true;
      report.note(
          quote(other)
              + " and "
              + quote(id)
              + " are two assets, since no list says that they are one.");
    }
    boolean total =
        listed == null
            && (CellWords.isOnlyATotalLabel(id)
                || id.matches("(?i)all (vehicles|units|assets)|(whole|entire) fleet|fleet total"));
    return new Asset(id, RowIds.hash(id), listed, total, AssetTrades.leastAmount(listed));
  }

  @Nullable Asset asset(Row row) {
    if (assetColumn >= 0) {
      return row.isBlank(assetColumn) ? null : assets.get(row, assetColumn);
    }
    String name = given != null ? given : headings.vehicle();
    return name == null ? null : named.computeIfAbsent(name, this::assetCalled);
  }

  /** Why a row has no asset. */
  BadInputException missingAsset() {
    return assetColumn >= 0
        ? Cells.missing(Field.ASSET)
        : new BadInputException(
            "asset is missing: the heading above names no listed asset, and --map asset=headings takes it as written.");
  }

  /** Whether some cost is booked under another asset or id than its cells show. */
  boolean renames() {
    return matcher.matchedAny() || vendorColumn >= 0;
  }

  /** Notes that a row was booked for this asset. */
  void booked(Asset asset) {
    if (asset.known == null && !known.isEmpty() && known.isComplete()) {
      unlistedRows++;
      if (unlisted.size() < MOST_UNLISTED_KEPT) {
        unlisted.add(asset.id);
      }
    }
  }

  void describe() {
    matcher.describeIn(report);
    if (unlistedRows > 0) {
      report.note(
          "No listed asset matches "
              + Words.count(unlistedRows, "row")
              + ", booked under "
              + AssetMatcher.some(unlisted.stream().map(BadInputException::quote).toList()));
    }
  }

  /** A hash of the row's asset, invoice and vendor, or 0 if it has no usable id. */
  long invoiceKey(Row row, @Nullable Asset asset) {
    if (asset == null || Cells.optional(row, idColumn) < 0) {
      return 0;
    }
    if (Cells.isMangledId(row, idColumn)) {
      report.note("Ids such as 1.2E+11 have lost digits in a spreadsheet, and are not used.");
      return 0;
    }
    long key = keyOf(asset.hash, idHash(row));
    if (vendorColumn < 0) {
      return key;
    }
    // An invoice's later lines may leave its vendor blank.
    if (Cells.optional(row, vendorColumn) >= 0) {
      vendor = vendors.get(row, vendorColumn);
    } else if (key != invoiceOfVendor) {
      vendor = "";
    }
    invoiceOfVendor = key;
    return vendor.isEmpty() ? key : keyOf(key, RowIds.hash(vendor));
  }

  static long keyOf(long asset, long id) {
    return RowIds.join(asset, id) | 1L << 63;
  }

  private long idHash(Row row) {
    char[] chars = row.chars();
    for (int i = row.start(idColumn); i < row.end(idColumn); i++) {
      if (chars[i] >= 0x80) {
        return RowIds.hash(row.text(idColumn));
      }
    }
    return RowIds.hash(chars, row.start(idColumn), row.end(idColumn));
  }

  /** The id of the row whose key was last asked for, such as "1001" or "1001@north garage". */
  String invoiceId(Row row) {
    return vendor.isEmpty() ? row.text(idColumn) : row.text(idColumn) + "@" + vendor;
  }
}
