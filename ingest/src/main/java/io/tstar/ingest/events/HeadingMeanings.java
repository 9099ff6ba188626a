package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNullElse;

import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.fleet.KnownAssets;
import io.tstar.ingest.options.ReadOptions;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.tables.Head;
import io.tstar.ingest.tables.Headings;
import io.tstar.ingest.values.Dates;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Header;
import io.tstar.ingest.vocabulary.MarkWords;
import io.tstar.ingest.vocabulary.MarkWords.Status;
import io.tstar.ingest.vocabulary.MoneyRole;
import io.tstar.ingest.vocabulary.Period;
import io.tstar.settings.Categories;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vehicle, category, status and sign that a sheet's name, its titles and its headings give the
 * rows below.
 */
final class HeadingMeanings {
  private static final Pattern LABELLED = Pattern.compile("(.{2,30}?)\\s*[:#]\\s*(\\S.*)");
  private static final Pattern BETWEEN_PARTS = Pattern.compile("\\s+[-–—/|]\\s+|\\s*[:,(]\\s*|\\)");
  private static final int LONGEST = 200;

  private final KnownAssets known;
  private final Categories categories;
  private final boolean asWritten;
  private @Nullable String vehicle;
  private @Nullable String category;
  private boolean vehicleFromHeading;
  private boolean isSheetOfCredits;
  private Status status = Status.UNKNOWN;
  private boolean credits;
  private @Nullable String markAwaitingRows;
  private @Nullable String markWithoutRows;

  HeadingMeanings(KnownAssets known, ReadOptions options) {
    this.known = known;
    categories = options.settings().categories();
    asWritten =
        options.columns().entrySet().stream()
            .anyMatch(
                e ->
                    Field.named(e.getKey()) == Field.ASSET
                        && e.getValue().equals(Columns.HEADINGS));
  }

  /** Whether anything at the top of the table names a vehicle. */
  boolean namesAVehicle(Head head, boolean oneOfSeveralSheets) {
    beginSheet(head.table().sheet(), oneOfSeveralSheets);
    beginTable(head.titles());
    for (List<String> row : head.sample()) {
      long filled = row.stream().filter(cell -> !cell.isEmpty()).count();
      String text = Headings.textOf(row);
      if (vehicle == null && (filled == 1 || (filled > 1 && labelled(text) != null))) {
        heading(text);
      } else if (vehicle == null
          && filled > 1
          && isListed(row.get(0))
          && row.stream().noneMatch(Dates::isDate)
          && Field.DATE.isNamedBy(head.headers().get(0))) {
        heading(row.get(0));
      }
    }
    return vehicle != null;
  }

  boolean isListed(String name) {
    return !name.isEmpty() && !known.candidates(name).isEmpty() && !Dates.isDate(name);
  }

  void beginSheet(String name, boolean oneOfSeveral) {
    vehicleFromHeading = false;
    vehicle = name.isEmpty() ? null : asWritten ? name : vehicleIn(name, oneOfSeveral);
    category = categoryIn(name);
    isSheetOfCredits = MarkWords.headsCredits(name);
    markAwaitingRows = null;
    markWithoutRows = null;
  }

  /** Titles speak of many things, so only what they plainly name is taken from them. */
  void beginTable(List<String> titles) {
    mark(titles.isEmpty() ? "" : titles.get(titles.size() - 1));
    for (String title : titles) {
      String named = vehicleIn(title, false);
      vehicleFromHeading |= named != null;
      vehicle = named == null ? vehicle : named;
    }
    if (!titles.isEmpty()) {
      String last = titles.get(titles.size() - 1);
      if (vehicleFromHeading && vehicleIn(last, false) == null) {
        vehicle = requireNonNullElse(vehicleIn(last, true), vehicle);
      }
      String named = categoryIn(last);
      category = named != null || vehicleIn(last, false) == null ? named : category;
    }
  }

  void heading(String text) {
    markWithoutRows = markWithoutRows == null ? markAwaitingRows : markWithoutRows;
    markAwaitingRows = mark(text) ? text : null;
    if (markAwaitingRows != null) {
      category = null;
      return;
    }
    String namedCategory = categoryIn(text);
    String named = asWritten ? text : namedCategory == null ? vehicleIn(text, true) : null;
    if (named != null) {
      vehicle = named;
      vehicleFromHeading = true;
    } else if (namedCategory != null) {
      category = namedCategory;
    } else if (!isPlainlyNoVehicle(text)) {
      // It may be a vehicle that is not listed, whose rows must not go to the one above.
      vehicle = vehicleFromHeading ? null : vehicle;
      category = null;
    }
  }

  /** Takes the status and the sign from a heading, and says whether it gave either. */
  private boolean mark(String heading) {
    status = MarkWords.statusOfSection(heading);
    boolean ofCredits = MarkWords.headsCredits(heading);
    credits = ofCredits || isSheetOfCredits;
    return ofCredits || status != Status.UNKNOWN;
  }

  /** Notes that a row of data follows the last heading. */
  void row() {
    markAwaitingRows = null;
  }

  /** A section that is empty looks just like one that is divided by further headings. */
  void describeIn(Report report) {
    if (markWithoutRows != null) {
      report.note(
          "The heading "
              + quote(markWithoutRows)
              + " is followed by another, whose rows were booked as usual.");
    }
  }

  /** What the nearest heading says of its rows, as "Cancelled orders" does. */
  Status status() {
    return status;
  }

  boolean headsCredits() {
    return credits;
  }

  @Nullable String vehicle() {
    return vehicle;
  }

  @Nullable String category() {
    return category;
  }

  private @Nullable String categoryIn(String text) {
    String bare = text.replaceAll("^[#\\s\\d]+|[\\s\\d:]+$", "");
    return !bare.isEmpty() && bare.length() <= LONGEST && categories.knows(bare) ? bare : null;
  }

  private static boolean isPlainlyNoVehicle(String text) {
    Header words = Header.of(0, text);
    return text.startsWith("# ")
        || Period.find(text, 2000) != null
        || words.hasAny("page continued status")
        || (words.words().size() == 1 && MarkWords.statusOf(text) == Status.INCURRED)
        || MoneyRole.of(words) == MoneyRole.PIECE
        || MoneyRole.of(words) == MoneyRole.TOTAL;
  }

  /** What follows a label such as "Vehicle:", or null. */
  private static @Nullable String labelled(String text) {
    Matcher label = LABELLED.matcher(text.replaceFirst("^#+\\s*", ""));
    return label.matches() && Field.ASSET.isNamedBy(Header.of(0, label.group(1)))
        ? label.group(2).replaceFirst("^[:\\s]+", "")
        : null;
  }

  /**
   * With {@code mayBeNew}, a short text with a digit in it passes for an id though no list has it.
   */
  private @Nullable String vehicleIn(String text, boolean mayBeNew) {
    if (text.length() > LONGEST) {
      return null;
    }
    String labelled = labelled(text);
    String whole = requireNonNullElse(labelled, text.replaceFirst("^#+\\s*", ""));
    List<String> parts =
        Stream.of(BETWEEN_PARTS.split(whole, -1)).filter(part -> !part.isBlank()).toList();
    if (parts.isEmpty()) {
      return null;
    }
    String first = parts.get(0);
    boolean numbered =
        first.matches("(?i)(vehicle|unit|truck|van|bus|asset|equipment|fahrzeug) \\S+");
    // A bare number among other words is more often a day or a page.
    Stream<String> words =
        Stream.of(whole.split("[\\s,:()]+", -1))
            .filter(
                word ->
                    word.matches(".*\\d.*")
                        && (numbered || labelled != null || !word.matches("\\d+")));
    Optional<String> listed =
        Stream.of(Stream.of(whole), parts.stream(), words)
            .flatMap(names -> names)
            .filter(name -> !known.candidates(name).isEmpty())
            .findFirst();
    if (listed.isPresent()) {
      return listed.get();
    }
    boolean likeAnId =
        first.matches("\\S*\\d\\S*( \\S+)?|\\S+ \\S*\\d\\S*")
            && !first.matches("(?i)(sheet|tabelle|feuil|hoja|table) ?\\d+")
            && Period.parse(first) == null
            && MoneyRole.kindOf(Header.of(0, first)).isEmpty()
            && !first.matches("(?i)page .*");
    boolean several = first.matches("(?i)all( .*)?");
    return (labelled != null && !several) || (mayBeNew && likeAnId) ? first : null;
  }
}
