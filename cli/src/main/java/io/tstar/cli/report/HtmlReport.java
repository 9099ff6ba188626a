package io.tstar.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.alert.Status;
import io.tstar.assess.Assessment;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.Summary;
import io.tstar.classes.ClassSample;
import io.tstar.cli.input.Analysis;
import io.tstar.dashboard.Overview;
import io.tstar.fleet.Page;
import io.tstar.fleet.TopRows;
import io.tstar.input.Words;
import io.tstar.plan.Plan;
import io.tstar.plan.PlanRequest;
import io.tstar.plan.Planner;
import io.tstar.unit.UnitAssessment;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An analysis as one page to send by mail. Every list is cut, so a large fleet's stays small. */
public final class HtmlReport {
  private static final int EXPLAINED = 20;
  private static final int LISTED = 200;
  private static final int BRIEFLY_LISTED = 30;
  private static final int CLASSES_CHARTED = 12;
  private static final int CURRENCIES_PLANNED = 5;

  private final Analysis analysis;
  private final Overview overview;
  private final TopRows<Summary> worklist = new TopRows<>(Summary.WORKLIST, LISTED);
  private final TopRows<Summary> doubtful = new TopRows<>(Summary.WORKLIST, BRIEFLY_LISTED);
  private final List<ClassSample.Builder> charted;
  private final Planner planner;

  private HtmlReport(Analysis analysis) {
    this.analysis = analysis;
    overview =
        Overview.of(analysis.assessments().map(Summary::of).map(this::ranked), analysis.today());
    charted =
        overview.classes().stream()
            .filter(row -> row.inUse() > 0)
            .sorted(Comparator.comparingLong(row -> -row.inUse()))
            .limit(CLASSES_CHARTED)
            .map(row -> new ClassSample.Builder(row.assetClass(), row.currency()))
            .toList();
    planner =
        new Planner(
            analysis.assessments().map(Summary::of).map(this::sampled),
            analysis.settings(),
            analysis.today());
  }

  public static void print(Analysis analysis, long rejectedRows, PrintWriter out) {
    out.println(new HtmlReport(analysis).page(rejectedRows).markup());
  }

  private Summary ranked(Summary row) {
    if (row.status() != Status.RETIRED) {
      worklist.add(row);
      if (row.status() == Status.NEEDS_DATA || row.warningCount() > 0) {
        doubtful.add(row);
      }
    }
    return row;
  }

  private Summary sampled(Summary row) {
    charted.forEach(sample -> sample.add(row));
    return row;
  }

  private Html page(long rejectedRows) {
    Page<Summary> assets = worklist.pageFrom(0, row -> row);
    return Html.of(
        """
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>Replacement report, {}</title><style>{}</style></head>
        <body><main><p class="quiet">tstar replacement report as of {}</p>
        {}
        </main></body></html>""",
        analysis.today(),
        style(),
        analysis.today(),
        Html.join(
            Stream.of(
                headline(),
                due(assets.items()),
                plans(),
                assets(assets),
                classes(),
                units(),
                data(rejectedRows))));
  }

  private Html headline() {
    long now = count(Status.REPLACE_NOW);
    String waiting =
        overview.currencies().stream()
            .filter(each -> each.costOfWaiting() >= 1)
            .map(each -> money(each.costOfWaiting(), each.currency()))
            .collect(Collectors.joining(" and "));
    return Html.of(
        "<h1>{}</h1><p>{}</p><div class=\"tiles\">{}</div>",
        now == 0
            ? "Nothing needs replacing now"
            : Words.count(now, "asset") + " should be replaced now",
        waiting.isEmpty()
            ? ""
            : "Waiting another year would cost about " + waiting + " more than replacing.",
        Html.join(
            Summary.URGENCY.stream()
                .map(
                    status ->
                        Html.of(
                            "<div><b>{}</b>{}</div>",
                            Words.decimal((double) count(status), 0),
                            badge(status)))));
  }

  private Html due(List<Summary> rows) {
    List<Html> cards =
        rows.stream()
            .filter(Summary::isDue)
            .limit(EXPLAINED)
            .map(row -> card(analysis.detail(row.asset())))
            .toList();
    return section(
        "What to replace, and why", cards, count(Status.REPLACE_NOW) + count(Status.REPLACE_SOON));
  }

  private static Html card(AssetDetail detail) {
    Assessment asset = detail.assessment();
    return Html.of(
        "<article><div><h3>{} {}</h3><p>{}</p><p class=\"quiet\">{}</p></div>{}</article>",
        title(asset.asset(), asset.name()),
        badge(asset.status()),
        asset.reason(),
        String.join(" ", asset.warnings()),
        CurveChart.of(detail));
  }

  private Html plans() {
    Plan usual = planner.plan(PlanRequest.UNLIMITED, 0).plan();
    Stream<Plan> others =
        usual.currencies().stream()
            .filter(
                currency ->
                    !currency.equals(requireNonNullElse(usual.currency(), Planner.NO_CURRENCY)))
            .limit(CURRENCIES_PLANNED - 1)
            .map(currency -> planner.plan(PlanRequest.UNLIMITED.inCurrency(currency), 0).plan());
    return Html.join(
        Stream.concat(Stream.of(usual), others)
            .filter(plan -> plan.assets() > 0)
            .map(HtmlReport::plan));
  }

  private static Html plan(Plan plan) {
    double most =
        Math.max(1, plan.years().stream().mapToDouble(Plan.Year::netSpend).max().orElse(0));
    return Html.of(
        "<h2>Ten-year plan{}</h2>{}<p class=\"quiet\">At today&#39;s prices, net of resale, with successors replaced in their turn. A level budget of {} a year would leave nothing overdue by the end. {}</p>",
        plan.currency() == null ? "" : " in " + plan.currency(),
        Html.table(
            List.of("Year", ">Replacements", ">Net spend", "Compared"),
            plan.years().stream()
                .map(
                    year ->
                        List.of(
                            year.label(),
                            Words.decimal(year.replacements(), 0),
                            Words.decimal(year.netSpend(), 0),
                            Html.of(
                                "<div class=\"bar\" style=\"width:calc({} * min(3.6px, 0.25vw))\"></div>",
                                Math.round(100 * year.netSpend() / most))))),
        Words.decimal(plan.levelBudget(), 0),
        String.join(" ", plan.notes()));
  }

  private static Html assets(Page<Summary> page) {
    Html table =
        Html.table(
            List.of(
                "Asset",
                "Class",
                "Status",
                ">Age",
                ">Best age",
                "Planned",
                ">Cost per year",
                ">Cost of waiting a year"),
            page.items().stream()
                .map(
                    row ->
                        Arrays.asList(
                            title(row.asset(), row.name()),
                            row.assetClass(),
                            badge(row.status()),
                            years(row.ageYears()),
                            years(row.optimalAgeYears()),
                            row.plannedDate() == null
                                ? "–"
                                : row.plannedDate() + ", by " + row.plannedBecause(),
                            money(row.costPerYear(), row.currency()),
                            money(row.costOfWaiting(), row.currency()))));
    return Html.of(
        "<h2>Assets in use</h2>{}{}",
        table,
        more(requireNonNull(page.total()) - page.items().size()));
  }

  private Html classes() {
    return Html.of(
        "<h2>Classes</h2>{}{}{}",
        Html.table(
            List.of(
                "Class",
                ">In use",
                ">Replace now",
                ">Mean age",
                ">With a best age",
                ">Their mean best age",
                ">Mean cost per year"),
            overview.classes().stream()
                .limit(LISTED)
                .map(
                    row ->
                        Arrays.asList(
                            row.assetClass(),
                            Words.decimal((double) row.inUse(), 0),
                            row.statuses().get(Status.REPLACE_NOW),
                            years(row.meanAgeYears()),
                            Words.decimal((double) row.withOptimalAge(), 0),
                            years(row.meanOptimalAgeYears()),
                            money(row.meanCostPerYear(), row.currency())))),
        more(overview.classes().size() - LISTED),
        Html.join(charted.stream().map(sample -> new ClassCharts(analysis.review(sample)).draw())));
  }

  private Html units() {
    List<UnitAssessment> units = analysis.units();
    return section(
        "Groups and lines",
        units.stream()
            .sorted(Comparator.comparingInt(unit -> Summary.URGENCY.indexOf(unit.status())))
            .limit(BRIEFLY_LISTED)
            .map(
                unit ->
                    Html.of(
                        "<p><b>{}</b> {} {}</p>",
                        title(unit.id(), unit.name()),
                        badge(unit.status()),
                        unit.reason()))
            .toList(),
        units.size());
  }

  private Html data(long rejectedRows) {
    Page<Html> doubts =
        doubtful.pageFrom(
            0,
            row -> {
              Assessment asset = analysis.detail(row.asset()).assessment();
              return Html.of(
                  "<p><b>{}</b> {} {}</p>",
                  title(asset.asset(), asset.name()),
                  asset.status() == Status.NEEDS_DATA ? asset.reason() : "",
                  String.join(" ", asset.warnings()));
            });
    return Html.of(
        "{}<p class=\"quiet\">Read from {}, with {} rejected. Ages are in years. A negative cost of waiting means that keeping is the cheaper.</p>",
        section("Data to check", doubts.items(), requireNonNull(doubts.total())),
        Words.count(analysis.files().size(), "file"),
        Words.count(rejectedRows, "row"));
  }

  private long count(Status status) {
    return overview.statuses().getOrDefault(status, 0L);
  }

  private static Html section(String heading, List<Html> parts, long total) {
    return parts.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<h2>{}</h2>{}{}", heading, Html.join(parts.stream()), more(total - parts.size()));
  }

  private static Html more(long count) {
    return count <= 0
        ? Html.NOTHING
        : Html.of(
            "<p class=\"quiet\">And {} more, not shown here.</p>",
            Words.decimal((double) count, 0));
  }

  private static Html badge(Status status) {
    String words = status.name().replace('_', ' ');
    return Html.of(
        "<span class=\"badge {}\">{}</span>",
        status,
        words.charAt(0) + words.substring(1).toLowerCase(Locale.ROOT));
  }

  private static String title(String id, @Nullable String name) {
    return name == null || name.equals(id) ? id : id + " · " + name;
  }

  private static String years(@Nullable Double years) {
    return years == null ? "–" : Words.decimal(years, 1);
  }

  private static String money(@Nullable Double amount, @Nullable String currency) {
    return amount == null
        ? "–"
        : Words.decimal(amount, 0) + (currency == null ? "" : " " + currency);
  }

  private static Html style() {
    try (InputStream css = requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new Html(new String(css.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
