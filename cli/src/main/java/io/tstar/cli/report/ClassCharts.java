package io.tstar.cli.report;

import static io.tstar.cli.report.AgeChart.spots;

import io.tstar.classes.ClassReview;
import io.tstar.classes.ClassReview.Cycle;
import io.tstar.classes.ClassReview.Dot;
import io.tstar.classes.ClassReview.Economics;
import io.tstar.classes.ClassReview.Point;
import io.tstar.classes.ClassReview.Underused;
import io.tstar.classes.ClassReview.Upkeep;
import io.tstar.classes.ClassReview.UpkeepBand;
import io.tstar.classes.ClassReview.UseByAge;
import io.tstar.cli.report.AgeChart.Spot;
import io.tstar.input.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One class in the report: its findings, and the charts that its page on the dashboard has. */
record ClassCharts(ClassReview review) {
  private static final int MOST_DOTS = 120;
  private static final int MOST_UNDERUSED = 12;

  Html draw() {
    Economics economics = review.economics();
    UseByAge use = review.use();
    return Html.of(
        "<section class=\"class\"><h3>{}{}: {}</h3><p>{}</p>{}<div class=\"charts\">{}{}{}{}</div></section>",
        review.assetClass(),
        review.currency() == null ? "" : " (" + review.currency() + ")",
        review.headline(),
        String.join(" ", review.findings()),
        underused(),
        economics == null ? Html.NOTHING : cost(economics),
        resale(),
        economics == null ? Html.NOTHING : upkeep(economics),
        use == null ? Html.NOTHING : use(use));
  }

  private Html underused() {
    List<Underused> named = review.underused().stream().limit(MOST_UNDERUSED).toList();
    long more = review.underusedCount() - named.size();
    return named.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<p><b>Consider not replacing</b>, as they do far less work than the rest: {}{}.</p>",
            named.stream().map(Underused::asset).collect(Collectors.joining(", ")),
            more > 0 ? " and " + Words.decimal((double) more, 0) + " more" : "");
  }

  private Html cost(Economics economics) {
    List<Cycle> cycles = economics.cycles();
    List<Spot> total = spots(cycles, Cycle::ageYears, Cycle::costPerYear);
    double present = review.practice().ageYears();
    // The first months' cost per year is huge, and would flatten the part that matters.
    double from = Math.min(lastAge() / 6, present);
    AgeChart chart = chartFor(total.stream().filter(spot -> spot.age() >= from));
    String practice =
        switch (review.practice().ground()) {
          case "policy" -> "Policy";
          case "habit" -> "Habit";
          default -> "Usual life";
        };
    boolean useFalls = review.use() != null && review.use().declinePerYear() > 0;
    String caption =
        useFalls
            ? "Cost of a new one's yearly work, if replaced at each age"
            : "Cost per year if replaced at each age";
    return figure(
        chart.draw(
            caption,
            caption,
            chart.band(age(economics.nearBestFrom()), age(economics.nearBestTo())),
            chart.line("lost-value", spots(cycles, Cycle::ageYears, Cycle::lostValue)),
            chart.line("upkeep", spots(cycles, Cycle::ageYears, Cycle::upkeep)),
            chart.line("expected", total),
            chart.marker(age(economics.best()), "best", "Best age", true),
            chart.marker(present, "now", practice, false)),
        Html.of(
            "<i class=\"expected\"></i>In all, without fuel <i class=\"lost-value\"></i>Lost value <i class=\"upkeep\"></i>Upkeep{}",
            economics.best() == null ? "" : ". The shaded ages are within 2% of the best."));
  }

  private Html resale() {
    ClassReview.ResaleByAge resale = review.resale();
    AgeChart chart = new AgeChart(lastAge(), 0, 99);
    String caption = "Resale at each age, % of the price";
    return figure(
        chart.draw(
            caption,
            caption,
            Html.NOTHING,
            chart.dots(spots(some(resale.sales()), Dot::ageYears, sale -> 100 * sale.value())),
            chart.line("expected", spots(resale.curve(), Point::ageYears, at -> 100 * at.value()))),
        resale.basis() + (resale.sales().isEmpty() ? "" : " The dots are sales."));
  }

  private Html upkeep(Economics economics) {
    List<Spot> fitted = spots(economics.upkeep(), Upkeep::ageYears, Upkeep::perYear);
    List<Spot> seen = spots(economics.upkeepBands(), UpkeepBand::ageYears, UpkeepBand::perYear);
    AgeChart chart = chartFor(Stream.concat(fitted.stream(), seen.stream()));
    String caption = "Upkeep a year at each age";
    return figure(
        chart.draw(caption, caption, Html.NOTHING, chart.dots(seen), chart.line("upkeep", fitted)),
        "The dots are the class's records, which reach "
            + Words.years(economics.oldestYears())
            + ".");
  }

  private Html use(UseByAge use) {
    List<Spot> fitted = spots(use.curve(), Point::ageYears, Point::value);
    List<Spot> seen = spots(some(use.assets()), Dot::ageYears, Dot::value);
    AgeChart chart = chartFor(Stream.concat(fitted.stream(), seen.stream()));
    String caption = "Use up to each age, " + use.unit();
    return figure(
        chart.draw(
            caption, caption, Html.NOTHING, chart.dots(seen), chart.line("expected", fitted)),
        "The line is an ordinary asset, and the dots are yours.");
  }

  private AgeChart chartFor(Stream<Spot> spots) {
    return new AgeChart(lastAge(), 0, spots.mapToDouble(Spot::value).max().orElse(1));
  }

  private double lastAge() {
    List<Point> curve = review.resale().curve();
    return curve.get(curve.size() - 1).ageYears();
  }

  private static List<Dot> some(List<Dot> dots) {
    return dots.subList(0, Math.min(MOST_DOTS, dots.size()));
  }

  private static @Nullable Double age(@Nullable Cycle cycle) {
    return cycle == null ? null : cycle.ageYears();
  }

  private static Html figure(Html chart, Object caption) {
    return Html.of("<figure>{}<figcaption>{}</figcaption></figure>", chart, caption);
  }
}
