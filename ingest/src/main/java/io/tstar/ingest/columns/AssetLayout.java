package io.tstar.ingest.columns;

import static io.tstar.ingest.vocabulary.Field.AGE_AT_PURCHASE;
import static io.tstar.ingest.vocabulary.Field.AMOUNT;
import static io.tstar.ingest.vocabulary.Field.ASSET;
import static io.tstar.ingest.vocabulary.Field.CLASS;
import static io.tstar.ingest.vocabulary.Field.CURRENCY;
import static io.tstar.ingest.vocabulary.Field.DATE;
import static io.tstar.ingest.vocabulary.Field.IN_SERVICE;
import static io.tstar.ingest.vocabulary.Field.LINE;
import static io.tstar.ingest.vocabulary.Field.METER_UNIT;
import static io.tstar.ingest.vocabulary.Field.NAME;
import static io.tstar.ingest.vocabulary.Field.PRICE;
import static io.tstar.ingest.vocabulary.Field.RECORDS_BEGIN;
import static io.tstar.ingest.vocabulary.Field.SALE_AMOUNT;
import static io.tstar.ingest.vocabulary.Field.SALE_DATE;
import static io.tstar.ingest.vocabulary.Field.START_METER;

import io.tstar.event.MeterUnit;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a list of assets. */
public final class AssetLayout {
  private static final Field[] FIELDS = {
    ASSET,
    IN_SERVICE,
    PRICE,
    CLASS,
    NAME,
    CURRENCY,
    START_METER,
    RECORDS_BEGIN,
    AGE_AT_PURCHASE,
    LINE,
    SALE_DATE,
    SALE_AMOUNT
  };

  private AssetLayout() {}

  /** Whether the columns are those of a list of assets, and not of costs or readings. */
  public static boolean recognises(Head head, ReadOptions options) {
    Columns columns = new Columns(head, options);
    if (columns.isMapped(DATE) && !columns.named(columns.mapping(DATE)).isEmpty()) {
      return false;
    }
    List<Header> began =
        columns.isMapped(IN_SERVICE) ? columns.named(columns.mapping(IN_SERVICE)) : List.of();
    began = began.isEmpty() ? columns.best(IN_SERVICE) : began;
    boolean dated = !columns.best(DATE).isEmpty();
    boolean priced = !columns.best(PRICE).isEmpty();
    boolean costed = !columns.best(AMOUNT).isEmpty();
    if (began.isEmpty()) {
      boolean described = priced || !columns.best(CLASS).isEmpty();
      return described
          && !dated
          && !costed
          && columns.free(Header::suggestsDate).isEmpty()
          && namesEachOnce(columns);
    }
    // "Purchase date" is also what some fuel logs call the day of a fill.
    return !dated
        && (IN_SERVICE.rank(began.get(0)) == 0
            || (columns.best(Field.QUANTITY).isEmpty() && (!costed || namesEachOnce(columns))));
  }

  private static boolean namesEachOnce(Columns columns) {
    List<Header> assets = columns.best(ASSET);
    List<String> names = assets.isEmpty() ? List.of() : columns.head().values(assets.get(0));
    return !assets.isEmpty() && new HashSet<>(names).size() == names.size();
  }

  public static Columns columnsOf(Head head, ReadOptions options, Report report) {
    Columns columns = new Columns(head, options);
    for (Field shared : List.of(ASSET, CURRENCY)) {
      // One --map serves every file of a command, and these two may be meant for the costs.
      if (columns.named(columns.mapping(shared)).isEmpty()) {
        columns.unmap(shared);
      }
    }
    columns.takeMapped(FIELDS);
    columns.takeMapped(METER_UNIT);
    // Where no column is called an asset, the list's own id or name is what the costs go by.
    List<Header> named = columns.best(ASSET);
    List<Header> own = columns.free(h -> h.key().equals("id"));
    own = own.isEmpty() ? columns.free(h -> NAME.rank(h) == 0) : own;
    boolean weak =
        named.isEmpty() || named.get(0).key().equals("vin") || isUnits(head, named.get(0));
    columns.offer(ASSET, weak && !own.isEmpty() ? own : named);
    if (!columns.has(ASSET)) {
      throw columns.missing(ASSET, "");
    }
    columns.offer(
        METER_UNIT,
        columns.best(METER_UNIT).stream()
            .filter(h -> METER_UNIT.rank(h) == 0 || isUnits(head, h))
            .toList());
    columns.take(FIELDS);
    if (!columns.has(IN_SERVICE) && !columns.best(DATE).isEmpty() && !columns.has(PRICE)) {
      throw new BadInputException(
          "The columns "
              + columns.head().listed()
              + " look like costs; if it lists assets, name their columns with --map in_service=COLUMN.");
    }
    columns.offer(IN_SERVICE, columns.best(DATE));
    columns.offer(PRICE, columns.best(AMOUNT));
    for (Field needed : List.of(IN_SERVICE, PRICE)) {
      if (!columns.has(needed)) {
        report.note(
            "No column is known as "
                + needed.label()
                + "; name it with --map "
                + needed.label()
                + "=COLUMN.");
      }
    }
    columns.describeIn(report);
    return columns;
  }

  private static boolean isUnits(Head head, Header header) {
    List<String> values = head.values(header);
    return !values.isEmpty() && unitOf(values.get(0)) != null;
  }

  public static @Nullable MeterUnit unitOf(String text) {
    return switch (Categories.fold(text)) {
      case "km", "kms", "kilometer", "kilometers", "kilometre", "kilometres", "kilometros" ->
          MeterUnit.KM;
      case "mi", "mile", "miles", "meilen", "millas" -> MeterUnit.MI;
      case "h", "hr", "hrs", "hour", "hours", "engine hours", "std", "stunden", "heures", "horas" ->
          MeterUnit.H;
      default -> null;
    };
  }
}
