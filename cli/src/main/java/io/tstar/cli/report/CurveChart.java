package io.tstar.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tstar.assess.Assessment;
import io.tstar.assess.AssetDetail;
import io.tstar.assess.AssetDetail.Point;
import io.tstar.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An asset's cost against its age, as inline SVG. */
final class CurveChart {
  private static final double LEFT = 62;
  private static final double RIGHT = 428;
  private static final double TOP = 26;
  private static final double BOTTOM = 176;
  private static final int MOST_DOTS = 60;

  private final AssetDetail detail;
  private final List<Point> curve;
  private final List<Point> observed;
  private final double lastAge;
  private final double costStep;
  private final double leastCost;
  private final double mostCost;

  private CurveChart(AssetDetail detail, List<Point> curve) {
    this.detail = detail;
    this.curve = curve;
    observed = known(detail.observed());
    lastAge = curve.get(curve.size() - 1).ageYears();
    // The first months' cost per year is huge, and would flatten the part that matters.
    double from =
        Math.min(lastAge / 5, requireNonNullElse(detail.assessment().optimalAgeYears(), lastAge));
    var costs =
        Stream.concat(curve.stream(), observed.stream())
            .filter(point -> point.ageYears() >= from)
            .mapToDouble(CurveChart::cost)
            .summaryStatistics();
    costStep = step(Math.max(costs.getMax() - costs.getMin(), Math.abs(costs.getMax()) / 20));
    leastCost = Math.floor(costs.getMin() / costStep - 0.2) * costStep;
    mostCost = Math.ceil(costs.getMax() / costStep + 0.01) * costStep;
  }

  static Html of(AssetDetail detail) {
    List<Point> curve = known(detail.curve());
    return curve.size() < 2 ? Html.NOTHING : new CurveChart(detail, curve).draw();
  }

  private Html draw() {
    Assessment asset = detail.assessment();
    int stride = 1 + observed.size() / MOST_DOTS;
    Stream<Html> dots =
        IntStream.range(0, observed.size())
            .filter(i -> i % stride == 0)
            .mapToObj(observed::get)
            .filter(this::shown)
            .map(
                point ->
                    Html.of(
                        "<circle cx=\"{}\" cy=\"{}\" r=\"2.2\"/>",
                        x(point.ageYears()),
                        y(cost(point))));
    String line =
        curve.stream()
            .filter(this::shown)
            .map(point -> x(point.ageYears()) + "," + y(cost(point)))
            .collect(Collectors.joining(" "));
    return Html.of(
        "<svg viewBox=\"0 0 440 212\" role=\"img\" aria-label=\"Cost per {} against age\">{}{}{}<polyline points=\"{}\"/>{}{}</svg>",
        detail.costUnit(),
        band(asset),
        axes(),
        Html.join(dots),
        line,
        marker(asset.optimalAgeYears(), "best", "Best age", 9),
        marker(asset.ageYears(), "now", "Now", 21));
  }

  private Html axes() {
    List<Html> parts = new ArrayList<>();
    for (int i = 0; leastCost + i * costStep < mostCost + costStep / 2; i++) {
      double cost = leastCost + i * costStep;
      parts.add(
          Html.of(
              "<path d=\"M{} {}H{}\"/><text x=\"56\" y=\"{}\" dy=\"4\" text-anchor=\"end\">{}</text>",
              LEFT,
              y(cost),
              RIGHT,
              y(cost),
              Words.decimal(cost, (int) Math.max(0, -Math.floor(Math.log10(costStep))))));
    }
    int years = (int) Math.max(1, step(lastAge));
    for (int age = 0; age <= lastAge; age += years) {
      parts.add(Html.of("<text x=\"{}\" y=\"191\" text-anchor=\"middle\">{}</text>", x(age), age));
    }
    parts.add(
        Html.of(
            "<text x=\"245\" y=\"208\" text-anchor=\"middle\">Cost per {} if sold at each age, in years</text>",
            detail.costUnit()));
    return Html.join(parts.stream());
  }

  private Html band(Assessment asset) {
    Double low = asset.optimalAgeLowYears();
    if (low == null || low >= lastAge) {
      return Html.NOTHING;
    }
    double high = Math.min(lastAge, requireNonNullElse(asset.optimalAgeHighYears(), lastAge));
    return Html.of(
        "<path class=\"band\" d=\"M{} {}H{}V{}H{}Z\"/>", x(low), TOP, x(high), BOTTOM, x(low));
  }

  private Html marker(@Nullable Double age, String style, String label, int baseline) {
    return age == null || age > lastAge
        ? Html.NOTHING
        : Html.of(
            "<path class=\"{}\" d=\"M{} {}V{}\"/><text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text>",
            style,
            x(age),
            TOP,
            BOTTOM,
            x(age),
            baseline,
            label);
  }

  private boolean shown(Point point) {
    return cost(point) >= leastCost && cost(point) <= mostCost;
  }

  private String x(double age) {
    return Words.decimal(LEFT + (RIGHT - LEFT) * age / lastAge, 1);
  }

  private String y(double cost) {
    return Words.decimal(BOTTOM - (BOTTOM - TOP) * (cost - leastCost) / (mostCost - leastCost), 1);
  }

  /** A round step that cuts the span into about four. */
  private static double step(double span) {
    double rough = Math.max(span, 1e-4) / 4;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
  }

  private static List<Point> known(List<Point> points) {
    return points.stream().filter(point -> point.value() != null).toList();
  }

  private static double cost(Point point) {
    return requireNonNull(point.value());
  }
}
