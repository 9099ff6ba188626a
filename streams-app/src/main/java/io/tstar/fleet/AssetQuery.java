package io.tstar.fleet;

import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Summary;
import io.tstar.input.BadInputException;
import io.tstar.settings.ClassName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which assets to list, and in what order, from a request's parameters. */
public final class AssetQuery {
  private static final int DEEPEST_OFFSET = 100_000;

  private final Predicate<Summary> filter;
  private final @Nullable Comparator<Summary> order;

  /** Reads status, class, q, flag and sort; {@code parameter} gives null for one that is absent. */
  public AssetQuery(Function<String, @Nullable String> parameter, LocalDate today) {
    Predicate<Summary> all = row -> true;
    String statuses = parameter.apply("status");
    if (statuses != null) {
      Set<Status> wanted =
          Arrays.stream(statuses.split(",", -1))
              .map(AssetQuery::status)
              .collect(Collectors.toSet());
      all = all.and(row -> wanted.contains(row.status()));
    }
    String assetClass = parameter.apply("class");
    if (assetClass != null) {
      all = all.and(row -> ClassName.same(row.assetClass(), assetClass));
    }
    String words = parameter.apply("q");
    for (String word : words == null ? new String[0] : words.strip().split("\\s+", 8)) {
      all =
          all.and(
              row ->
                  contains(row.asset(), word)
                      || contains(row.name(), word)
                      || contains(row.assetClass(), word));
    }
    String flags = parameter.apply("flag");
    for (String flag : flags == null ? new String[0] : flags.split(",", 8)) {
      all =
          all.and(
              flag.startsWith("-") ? flag(flag.substring(1), today).negate() : flag(flag, today));
    }
    filter = all;
    String sort = requireNonNullElse(parameter.apply("sort"), "asset");
    order = sort.equals("asset") ? null : order(sort);
  }

  /**
   * One page of ids. In order of id the cursor is the last id, so paging is exact while the fleet
   * changes; in any other order it is an offset.
   */
  public Page<String> page(FleetIndex index, @Nullable String cursor, int limit) {
    if (order == null) {
      List<String> ids = new ArrayList<>();
      index
          .after(requireNonNullElse(cursor, ""))
          .filter(filter)
          .limit(limit + 1L)
          .forEach(row -> ids.add(row.asset()));
      boolean more = ids.size() > limit;
      Long total = cursor == null ? index.all().filter(filter).count() : null;
      return new Page<>(
          more ? ids.subList(0, limit) : ids, more ? ids.get(limit - 1) : null, total);
    }
    int offset = offset(cursor);
    TopRows<Summary> best = new TopRows<>(order, offset + limit);
    index.all().filter(filter).forEach(best::add);
    return best.pageFrom(offset, Summary::asset);
  }

  /**
   * Every matching id. Past the depth that paging allows they come in order of id, to spare memory.
   */
  public Stream<String> all(FleetIndex index) {
    Stream<Summary> rows = index.all().filter(filter);
    boolean sorted = order != null && index.all().filter(filter).count() <= DEEPEST_OFFSET;
    return (sorted ? rows.sorted(order) : rows).map(Summary::asset);
  }

  private static int offset(@Nullable String cursor) {
    if (cursor != null
        && (!cursor.matches("\\d{1,9}") || Integer.parseInt(cursor) > DEEPEST_OFFSET)) {
      throw new BadInputException(
          "cursor must come from the page before, and a sorted list pages only to row "
              + DEEPEST_OFFSET
              + "; leave out sort to page through every asset.");
    }
    return cursor == null ? 0 : Integer.parseInt(cursor);
  }

  private static Comparator<Summary> order(String sort) {
    boolean down = sort.startsWith("-");
    Comparator<Summary> order =
        switch (down ? sort.substring(1) : sort) {
          case "worklist" -> down ? Summary.WORKLIST.reversed() : Summary.WORKLIST;
          case "asset" -> by(Summary::asset, down);
          case "class" -> by(Summary::assetClass, down);
          case "status" -> by(Summary::urgency, down);
          case "asOf" -> by(Summary::asOf, down);
          case "ageYears" -> by(Summary::ageYears, down);
          case "optimalAgeYears" -> by(Summary::optimalAgeYears, down);
          case "replaceBy" -> by(Summary::replaceBy, down);
          case "plannedDate" -> by(Summary::plannedDate, down);
          case "totalCost" -> by(Summary::totalCost, down);
          case "costPerYear" -> by(Summary::costPerYear, down);
          case "costOfWaiting" -> by(Summary::costOfWaiting, down);
          default ->
              throw new BadInputException(
                  "sort must be one of worklist, asset, class, status, asOf, ageYears,"
                      + " optimalAgeYears, replaceBy, plannedDate, totalCost, costPerYear or costOfWaiting, with - before it for descending.");
        };
    return order.thenComparing(Summary::asset);
  }

  private static <T extends Comparable<? super T>> Comparator<Summary> by(
      Function<Summary, @Nullable T> key, boolean down) {
    return Comparator.comparing(
        key,
        Comparator.nullsLast(down ? Comparator.<T>reverseOrder() : Comparator.<T>naturalOrder()));
  }

  private static Predicate<Summary> flag(String name, LocalDate today) {
    return switch (name) {
      case "stale" -> Summary::stale;
      case "incomplete" -> Summary::isIncomplete;
      case "warnings" -> Summary::hasWarnings;
      case "acknowledged" -> Summary::acknowledged;
      case "underused" -> Summary::considerNotReplacing;
      case "snoozed" -> row -> row.isSnoozedOn(today);
      default ->
          throw new BadInputException(
              "flag must be stale, incomplete, warnings, acknowledged, snoozed or underused, with - before it to exclude.");
    };
  }

  private static Status status(String name) {
    return Arrays.stream(Status.values())
        .filter(status -> status.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "status must list some of " + Arrays.toString(Status.values()) + "."));
  }

  private static boolean contains(@Nullable String text, String word) {
    for (int at = 0; text != null && at + word.length() <= text.length(); at++) {
      if (text.regionMatches(true, at, word, 0, word.length())) {
        return true;
      }
    }
    return false;
  }
}
