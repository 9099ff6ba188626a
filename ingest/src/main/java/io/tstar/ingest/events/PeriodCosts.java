package io.tstar.ingest.events;

import static io.tstar.input.BadInputException.quote;
import static java.util.Objects.requireNonNullElse;

import io.tstar.event.AssetEvent.Cost;
import io.tstar.event.AssetEvent.Metered;
import io.tstar.event.AssetEvent.Retired;
import io.tstar.event.AssetEvent.Voided;
import io.tstar.event.Event;
import io.tstar.event.MeterUnit;
import io.tstar.ingest.columns.Columns;
import io.tstar.ingest.columns.PeriodColumns.Column;
import io.tstar.ingest.columns.PeriodColumns.Measure;
import io.tstar.ingest.fleet.EarlierCosts;
import io.tstar.ingest.fleet.KnownAsset;
import io.tstar.ingest.report.Report;
import io.tstar.ingest.rows.Row;
import io.tstar.ingest.values.NumberColumn;
import io.tstar.ingest.values.NumberColumn.Kind;
import io.tstar.ingest.vocabulary.Field;
import io.tstar.ingest.vocabulary.Period;
import io.tstar.input.BadInputException;
import io.tstar.settings.Categories;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Books a row that has a column for each year or month, or totals for the asset's life so far.
 *
 * <p>Such a sheet is kept up to date in place, so each cost's id names its period and category and
 * not its amount: a newer copy replaces the figures of an older one. A life's total is booked less
 * the periods that stand beside it, over the time before them.
 */
final class PeriodCosts {
  private record Figure(Period period, BigDecimal value) {}

  private static final String LIFE = "life";

  private final Map<Column, NumberColumn> columns = new LinkedHashMap<>();
  private final int yearColumn;
  private final Run run;
  private final Report report;
  private final MeterUnits units;
  private final Tally ids = new Tally();
  private final String sheet;

  PeriodCosts(List<Column> found, Columns all, Run run) {
    this.run = run;
    report = run.report();
    units = new MeterUnits(report);
    yearColumn = all.of(Field.YEAR);
    sheet = all.head().table().sheet();
    for (Column column : found) {
      columns.put(
          column,
          new NumberColumn(
              column.header(), column.measure() == Measure.COST ? Kind.MONEY : Kind.READING));
      report.column(
          (column.measure() == Measure.COST ? Field.AMOUNT : Field.METER).label(),
          column.header().text());
    }
    if (!found.isEmpty()) {
      report.convention("each amount is spread over its column's period");
    }
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  List<NumberColumn> columns() {
    return List.copyOf(columns.values());
  }

  List<NumberColumn> costColumns() {
    return columns.entrySet().stream()
        .filter(e -> e.getKey().measure() == Measure.COST)
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The sum of the row's periods, to set against a total. */
  BigDecimal sum(Row row) {
    return costColumns().stream()
        .map(column -> column.tryRead(row))
        .filter(Objects::nonNull)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The row's costs and readings. A row that cannot be read gives none, and is refused. */
  List<Event> read(Row row, String asset, @Nullable KnownAsset known, @Nullable String category) {
    RowFigures figures = new RowFigures(row, asset, known);
    for (String kind :
        columns.keySet().stream()
            .filter(c -> c.measure() == Measure.COST)
            .map(Column::kind)
            .distinct()
            .toList()) {
      figures.addCosts(kind, kind.isEmpty() ? category : kind);
    }
    figures.addReadings();
    figures.events.forEach(event -> event.requireNotFuture(run.options().today()));
    return figures.events;
  }

  private @Nullable Period periodOf(Column column, Row row) {
    Period part = column.partOfYear();
    if (part == null) {
      return column.period();
    }
    Period year = Period.parse(row.text(yearColumn));
    if (year == null) {
      throw new BadInputException("year " + quote(row.text(yearColumn)) + " is not a year.");
    }
    int firstMonth = part.first().getMonthValue();
    return Period.ofMonths(
        year.first().getYear(), firstMonth, part.last().getMonthValue() - firstMonth + 1);
  }

  /** One row, while its events are made. */
  private final class RowFigures {
    final List<Event> events = new ArrayList<>();
    private final Row row;
    private final String asset;
    private final @Nullable KnownAsset known;
    private final @Nullable LocalDate inService;

    /** Nothing was spent after today, or after the sale. */
    private final LocalDate latest;

    /** The day up to which a life's totals are taken to run. */
    private final LocalDate asOf;

    private @Nullable String currency;

    RowFigures(Row row, String asset, @Nullable KnownAsset known) {
      this.row = row;
      this.asset = asset;
      this.known = known;
      inService = known == null ? null : known.inService();
      Retired sale = known == null ? null : known.sale();
      LocalDate today = run.options().today();
      latest = sale == null || sale.date().isAfter(today) ? today : sale.date();
      Optional<LocalDate> end =
          columns.keySet().stream()
              .map(c -> periodOf(c, row))
              .filter(Objects::nonNull)
              .map(Period::last)
              .max(Comparator.naturalOrder());
      asOf = end.filter(latest::isAfter).orElse(latest);
      if (end.isEmpty()) {
        report.note("The totals for each asset's life are taken to run until today, or its sale.");
      }
    }

    /** The figures of these columns by period, where a life's has the period up to {@code asOf}. */
    private List<Figure> figures(Predicate<Column> which) {
      List<Figure> figures = new ArrayList<>();
      for (Map.Entry<Column, NumberColumn> entry : columns.entrySet()) {
        Column column = entry.getKey();
        boolean cost = column.measure() == Measure.COST;
        BigDecimal value =
            !which.test(column)
                ? null
                : cost ? entry.getValue().read(row, Field.AMOUNT) : entry.getValue().tryRead(row);
        if (value != null) {
          currency = cost ? entry.getValue().currency() : currency;
          figures.add(
              new Figure(requireNonNullElse(periodOf(column, row), new Period(asOf, asOf)), value));
        }
      }
      figures.sort(Comparator.comparing(figure -> figure.period.first()));
      return figures;
    }

    void addCosts(String kind, @Nullable String category) {
      List<Figure> periods =
          figures(c -> c.measure() == Measure.COST && c.kind().equals(kind) && !c.isLifetime());
      List<Figure> life =
          figures(c -> c.measure() == Measure.COST && c.kind().equals(kind) && c.isLifetime());
      if (periods.removeIf(
          figure ->
              figure.period.first().isAfter(run.options().today()) && figure.value.signum() != 0)) {
        report.remark("Left out the amounts of future periods in {}", row.line());
      }
      periods.removeIf(
          figure ->
              figure.value.signum() == 0
                  && (figure.period.first().isAfter(latest)
                      || (inService != null && figure.period.last().isBefore(inService))));
      if (!life.isEmpty()) {
        addLife(life.get(0).value, periods, category);
      }
      for (Figure figure : periods) {
        Period period = figure.period;
        LocalDate last =
            period.last().isAfter(latest) && !period.first().isAfter(latest)
                ? latest
                : period.last();
        last = last.isAfter(run.options().today()) ? run.options().today() : last;
        add(nameOf(period), period.first(), last, figure.value, category);
      }
    }

    /**
     * Books what the life's total holds beyond the periods, which it absorbs if they do not fit.
     */
    private void addLife(BigDecimal total, List<Figure> periods, @Nullable String category) {
      BigDecimal before = periods.stream().map(Figure::value).reduce(total, BigDecimal::subtract);
      LocalDate until = periods.isEmpty() ? asOf : periods.get(0).period.first().minusDays(1);
      boolean noTimeBefore = inService != null && until.isBefore(inService);
      if (before.signum() < 0 || (noTimeBefore && before.signum() > 0)) {
        if (!periods.isEmpty()) {
          report.remark(
              "Took only the life's total, which the years beside it contradict, in {}",
              row.line());
        }
        periods.clear();
        before = total;
        until = asOf;
      } else if (noTimeBefore) {
        return;
      }
      if (inService == null) {
        throw new BadInputException(
            "A total for the asset's life needs its in-service date, which no list gives.");
      }
      add(LIFE, inService, until.isBefore(inService) ? inService : until, before, category);
      // Last year's copy of the sheet had a column for a year that this total now covers.
      for (int year = inService.getYear();
          year <= until.getYear() && report.mayMeetEarlierImports();
          year++) {
        Period covered = Period.ofMonths(year, 1, 12);
        if (periods.stream().noneMatch(figure -> figure.period.equals(covered))) {
          events.add(new Voided(asset, idOf(nameOf(covered), category), 0));
        }
      }
    }

    private String nameOf(Period period) {
      return YearMonth.from(period.first()) + "/" + YearMonth.from(period.last());
    }

    private String idOf(String period, @Nullable String category) {
      return "total " + period + (category == null ? "" : " " + Categories.fold(category));
    }

    private void add(
        String period,
        LocalDate from,
        LocalDate date,
        BigDecimal amount,
        @Nullable String category) {
      String id = idOf(period, category);
      long key = RowKeys.keyOf(RowIds.hash(asset), RowIds.hash(id));
      EarlierCosts.Origin earlier = run.known().earlierCosts().add(key, date);
      if (earlier != null && run.known().earlierCosts().isOfThisFile(earlier)) {
        id += "@" + Categories.fold(sheet);
      } else if (earlier != null) {
        report.note(
            "These totals replace an earlier file's for the same periods; a category column keeps both.");
      }
      int occurrence = ids.add(key);
      events.add(
          new Cost(
              asset,
              occurrence == 1 ? id : id + "-" + occurrence,
              date,
              amount,
              category,
              null,
              currency,
              0,
              from));
    }

    /** Each period's use, taken off a later reading, gives the reading when that period began. */
    void addReadings() {
      NavigableMap<LocalDate, Double> readings = new TreeMap<>();
      figures(c -> c.measure() == Measure.READING)
          .forEach(figure -> readings.put(endOf(figure.period), figure.value.doubleValue()));
      List<Figure> uses = figures(c -> c.measure() == Measure.USE);
      if (readings.isEmpty() && !uses.isEmpty()) {
        report.remark(
            "Did not use the distances by period of {}, for want of a reading to count from",
            row.line());
      }
      Collections.reverse(uses);
      for (Figure use : uses) {
        Double atEnd = readings.get(endOf(use.period));
        LocalDate eve = use.period.first().minusDays(1);
        if (atEnd != null
            && atEnd >= use.value.doubleValue()
            && (inService == null || eve.isAfter(inService))) {
          readings.putIfAbsent(eve, atEnd - use.value.doubleValue());
        }
      }
      MeterUnit unit =
          columns.keySet().stream()
              .filter(c -> c.measure() != Measure.COST)
              .map(c -> c.header().meterUnit())
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      readings.forEach(
          (day, written) -> {
            Double meter = units.convert(written, unit, known, row.line());
            if (meter != null) {
              LocalDate date = inService != null && day.isBefore(inService) ? inService : day;
              events.add(new Metered(asset, date, meter, false, "reading " + day, 0));
            }
          });
    }

    private LocalDate endOf(Period period) {
      return period.last().isAfter(latest) ? latest : period.last();
    }
  }
}
