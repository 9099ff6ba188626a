package io.tstar.sim;

import io.tstar.input.BadInputException;
import java.util.List;
import java.util.stream.IntStream;

/** A yearly rate by age: points joined by lines, and level after the last one. */
public record AgeTable(List<Point> points) {
  /** The rate at one age. */
  public record Point(double years, double rate) {}

  public AgeTable {
    points = List.copyOf(points);
    if (points.isEmpty() || points.get(0).years() != 0) {
      throw new BadInputException("An age table must begin at age 0.");
    }
    double previous = -1;
    for (Point point : points) {
      if (!(point.years() > previous && point.rate() >= 0 && Double.isFinite(point.rate()))) {
        throw new BadInputException("An age table needs rising ages and rates of 0 or more.");
      }
      previous = point.years();
    }
  }

  /** From pairs of numbers: an age in years, then the rate at that age. */
  public static AgeTable of(double... pairs) {
    if (pairs.length % 2 != 0) {
      throw new BadInputException("An age table needs a rate for each age.");
    }
    return new AgeTable(
        IntStream.range(0, pairs.length / 2)
            .mapToObj(i -> new Point(pairs[2 * i], pairs[2 * i + 1]))
            .toList());
  }

  public double at(double years) {
    Point from = points.get(0);
    for (int i = 1; i < points.size(); i++) {
      Point to = points.get(i);
      if (years < to.years()) {
        double along = (years - from.years()) / (to.years() - from.years());
        return from.rate() + (to.rate() - from.rate()) * along;
      }
      from = to;
    }
    return from.rate();
  }

  /** The area under the table from age 0 to this age. */
  public double total(double years) {
    double area = 0;
    Point from = points.get(0);
    for (int i = 1; i < points.size() && points.get(i).years() < years; i++) {
      Point to = points.get(i);
      area += (from.rate() + to.rate()) / 2 * (to.years() - from.years());
      from = to;
    }
    return area + (from.rate() + at(years)) / 2 * (years - from.years());
  }

  double highest() {
    return points.stream().mapToDouble(Point::rate).max().orElseThrow();
  }
}
