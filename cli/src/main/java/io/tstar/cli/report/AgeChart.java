package io.tstar.cli.report;

import io.tstar.input.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A chart of values against age, as inline SVG. What falls outside its axes is left out. */
final class AgeChart {
  private static final double LEFT = 62;
  private static final double RIGHT = 428;
  private static final double TOP = 26;
  private static final double BOTTOM = 176;

  /** A value at an age. */
  record Spot(double age, double value) {}

  private final double lastAge;
  private final double step;
  private final double least;
  private final double most;

  /** A chart whose scale covers these values. Unless they begin at 0, it has a margin below. */
  AgeChart(double lastAge, double lowest, double highest) {
    this.lastAge = lastAge;
    step = roundStep(Math.max(highest - lowest, Math.abs(highest) / 20));
    least = lowest == 0 ? 0 : Math.floor(lowest / step - 0.2) * step;
    most = Math.ceil(highest / step + 0.01) * step;
  }

  static <T> List<Spot> spots(List<T> rows, ToDoubleFunction<T> age, ToDoubleFunction<T> value) {
    return rows.stream()
        .map(row -> new Spot(age.applyAsDouble(row), value.applyAsDouble(row)))
        .toList();
  }

  /** The whole chart, with {@code behind} under its grid. */
  Html draw(String label, String caption, Html behind, Html... marks) {
    return Html.of(
        "<svg viewBox=\"0 0 440 212\" role=\"img\" aria-label=\"{}\">{}{}<text x=\"245\" y=\"208\" text-anchor=\"middle\">{}</text>{}</svg>",
        label,
        behind,
        axes(),
        caption,
        Html.join(Stream.of(marks)));
  }

  Html line(String style, List<Spot> spots) {
    return Html.of(
        "<polyline class=\"{}\" points=\"{}\"/>",
        style,
        spots.stream()
            .filter(this::shown)
            .map(spot -> x(spot.age()) + "," + y(spot.value()))
            .collect(Collectors.joining(" ")));
  }

  Html dots(List<Spot> spots) {
    return Html.join(
        spots.stream()
            .filter(this::shown)
            .map(
                spot ->
                    Html.of(
                        "<circle cx=\"{}\" cy=\"{}\" r=\"2.2\"/>",
                        x(spot.age()),
                        y(spot.value()))));
  }

  /** Shades a range of ages. It has no end if {@code to} is null. */
  Html band(@Nullable Double from, @Nullable Double to) {
    if (from == null || from >= lastAge) {
      return Html.NOTHING;
    }
    double end = to == null ? lastAge : Math.min(lastAge, to);
    return Html.of(
        "<path class=\"band\" d=\"M{} {}H{}V{}H{}Z\"/>", x(from), TOP, x(end), BOTTOM, x(from));
  }

  /** An upright line at an age. Two labels stay apart if one of them is {@code raised}. */
  Html marker(@Nullable Double age, String style, String label, boolean raised) {
    return age == null || age > lastAge
        ? Html.NOTHING
        : Html.of(
            "<path class=\"{}\" d=\"M{} {}V{}\"/><text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text>",
            style,
            x(age),
            TOP,
            BOTTOM,
            x(age),
            raised ? 9 : 21,
            label);
  }

  private Html axes() {
    List<Html> parts = new ArrayList<>();
    for (int i = 0; least + i * step < most + step / 2; i++) {
      double value = least + i * step;
      parts.add(
          Html.of(
              "<path d=\"M{} {}H{}\"/><text x=\"56\" y=\"{}\" dy=\"4\" text-anchor=\"end\">{}</text>",
              LEFT,
              y(value),
              RIGHT,
              y(value),
              Words.decimal(value, (int) Math.max(0, -Math.floor(Math.log10(step))))));
    }
    int years = (int) Math.max(1, roundStep(lastAge));
    for (int age = 0; age <= lastAge; age += years) {
      parts.add(Html.of("<text x=\"{}\" y=\"191\" text-anchor=\"middle\">{}</text>", x(age), age));
    }
    return Html.join(parts.stream());
  }

  private boolean shown(Spot spot) {
    return spot.value() >= least && spot.value() <= most && spot.age() <= lastAge;
  }

  private String x(double age) {
    return Words.decimal(LEFT + (RIGHT - LEFT) * age / lastAge, 1);
  }

  private String y(double value) {
    return Words.decimal(BOTTOM - (BOTTOM - TOP) * (value - least) / (most - least), 1);
  }

  /** A round step that cuts the span into about four. */
  private static double roundStep(double span) {
    double rough = Math.max(span, 1e-4) / 4;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
  }
}
