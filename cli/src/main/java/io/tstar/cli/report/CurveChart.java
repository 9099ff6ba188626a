package io.tstar.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.Assessment;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.AssetDetail.Point;
import io.tstar.cli.report.AgeChart.Spot;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An asset's cost against its age. */
final class CurveChart {
  private static final int MOST_DOTS = 60;

  private CurveChart() {}

  static Html of(AssetDetail detail) {
    List<Spot> curve = known(detail.curve());
    if (curve.size() < 2) {
      return Html.NOTHING;
    }
    Assessment asset = detail.assessment();
    List<Spot> observed = known(detail.observed());
    double lastAge = curve.get(curve.size() - 1).age();
    // The first months' cost per year is huge, and would flatten the part that matters.
    double from = Math.min(lastAge / 5, requireNonNullElse(asset.optimalAgeYears(), lastAge));
    var costs =
        Stream.concat(curve.stream(), observed.stream())
            .filter(spot -> spot.age() >= from)
            .mapToDouble(Spot::value)
            .summaryStatistics();
    AgeChart chart = new AgeChart(lastAge, costs.getMin(), costs.getMax());
    int stride = 1 + observed.size() / MOST_DOTS;
    return chart.draw(
        "Cost per " + detail.costUnit() + " against age",
        "Cost per " + detail.costUnit() + " if sold at each age, in years",
        chart.band(asset.optimalAgeLowYears(), asset.optimalAgeHighYears()),
        chart.dots(
            IntStream.range(0, observed.size())
                .filter(i -> i % stride == 0)
                .mapToObj(observed::get)
                .toList()),
        chart.line("expected", curve),
        chart.marker(asset.optimalAgeYears(), "best", "Best age", true),
        chart.marker(asset.ageYears(), "now", "Now", false));
  }

  private static List<Spot> known(List<Point> points) {
    return AgeChart.spots(
        points.stream().filter(point -> point.value() != null).toList(),
        Point::ageYears,
        point -> requireNonNull(point.value()));
  }
}
