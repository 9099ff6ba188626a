package io.tstar.sim;

import java.util.ArrayList;
import java.util.List;

/** The groups and machines that a fleet can have besides its vehicles. */
final class Plant {
  static final List<ItemGroup.Spec> GROUPS =
      List.of(
          new ItemGroup.Spec(
              "TYRES-TRAILERS", "Trailer tyres", "tyres", 96, 940, 27_000, 3.4, 2.4, 2.1),
          new ItemGroup.Spec(
              "BATTERIES-VANS", "Van starter batteries", "batteries", 80, 520, 11_000, 4, 4.2, 3.3),
          new ItemGroup.Spec(
              "LAMPS-DEPOT", "Depot floodlights", "lamps", 60, 260, 3_300, 2.8, 2.9, 2.3));

  static final List<Machines.Spec> MACHINES =
      List.of(
          new Machines.Spec(
              "compressor",
              "COMP",
              List.of(
                  "Compressor, bay 1",
                  "Compressor, bay 2",
                  "Compressor, tyre shop",
                  "Compressor, paint shop"),
              null,
              List.of(120, 190, 420, 1_150),
              6_500,
              List.<double[][]>of(wearing(0.07))),
          new Machines.Spec(
              "wash",
              "WASH",
              List.of("Wash line: pre-soak", "Wash line: brushes", "Wash line: dryer"),
              "wash-line",
              List.of(200, 310, 640, 1_700),
              9_000,
              List.of(wearing(0.05), wearing(0.06), wearing(0.09), wearing(0.14))));

  private Plant() {}

  static List<Actor> actors(FleetSpec fleet, long seed) {
    List<Actor> actors = new ArrayList<>();
    for (ItemGroup.Spec group : GROUPS) {
      actors.add(new ItemGroup(group, fleet.start(), new Dice(seed, group.id().hashCode())));
    }
    for (Machines.Spec spec : MACHINES) {
      Dice dice = new Dice(seed, spec.idPrefix().hashCode());
      actors.add(new Machines(spec, fleet.start(), fleet.currency(), dice));
    }
    return actors;
  }

  /** Four levels, each left for the next with this chance a month. */
  private static double[][] wearing(double chance) {
    double stay = Math.round(100 * (1 - chance)) / 100.0;
    return new double[][] {
      {stay, chance, 0, 0}, {0, stay, chance, 0}, {0, 0, stay, chance}, {0, 0, 0, 1}
    };
  }
}
