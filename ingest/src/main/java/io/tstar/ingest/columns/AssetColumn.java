package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.PLATE;
import static io.tstar.ingest.vocabulary.Field.VIN;

import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.vocabulary.CellWords;
import io.tstar.ingest.vocabulary.Header;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the column that names each row's asset, where a file has a number, a plate and a model.
 */
final class AssetColumn {
  private final Columns columns;
  private final KnownAssets known;

  AssetColumn(Columns columns, KnownAssets known) {
    this.columns = columns;
    this.known = known;
  }

  static boolean isIdentifier(Header header) {
    return ASSET.isNamedBy(header) || PLATE.isNamedBy(header) || VIN.isNamedBy(header);
  }

  /** Whether the column says what a reading or a quantity counts, as one headed "Unit" may. */
  static boolean holdsUnits(Head head, Header header) {
    List<String> values = head.values(header);
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                v ->
                    CellWords.meterUnit(v) != null
                        || Header.of(0, v).isVolume()
                        || v.matches("(?i)each|ea|pcs?|stk"))
        && values.stream().noneMatch(v -> v.matches(".*\\d.*"));
  }

  /** The best-named columns, unless another names the known assets far more often. */
  List<Header> candidates() {
    List<Header> identifiers = columns.free(h -> isIdentifier(h) && !holdsUnits(columns.head(), h));
    int bestRank = identifiers.stream().mapToInt(ASSET::rank).min().orElse(0);
    List<Header> best =
        identifiers.stream().filter(h -> ASSET.rank(h) == bestRank && ASSET.isNamedBy(h)).toList();
    Header matching =
        identifiers.stream()
            .max(
                Comparator.comparingLong(this::matches)
                    .thenComparingLong(h -> -(long) ASSET.rank(h)))
            .orElse(null);
    if (matching != null
        && matches(matching) > 0
        && (best.size() != 1 || 2 * matches(best.get(0)) < matches(matching))) {
      return List.of(matching);
    }
    return best;
  }

  /** Columns of any name that hold the known assets' ids, as a ledger's "Cost centre" may. */
  List<Header> byContent() {
    return columns.free(
        h -> {
          List<String> values =
              columns.head().values(h).stream().filter(v -> !CellWords.isTotalLabel(v)).toList();
          return 2 * matches(h) > values.size()
              && values.stream().anyMatch(v -> v.chars().anyMatch(Character::isLetter));
        });
  }

  long matches(Header header) {
    return columns.head().values(header).stream()
        .filter(v -> known.candidates(v).size() == 1)
        .count();
  }

  /** A plate or VIN column that tells apart rows which share a text in this one, or null. */
  @Nullable Header finerThan(Header header) {
    if (header.words().size() > 1 && !header.hasAny("name")) {
      return null;
    }
    for (Header other :
        columns.free(h -> !h.equals(header) && (PLATE.isNamedBy(h) || VIN.isNamedBy(h)))) {
      Map<String, String> first = new HashMap<>();
      for (List<String> row : columns.head().sample()) {
        String own = Head.cell(row, header);
        String finer = Head.cell(row, other);
        if (!own.isEmpty()
            && !finer.isEmpty()
            && !first.computeIfAbsent(own, unused -> finer).equalsIgnoreCase(finer)) {
          return other;
        }
      }
    }
    return null;
  }
}
