package io.tstar.sim;

import io.tstar.input.BadInputException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A whole simulated fleet.
 *
 * @param start the day of the first purchases
 * @param plant whether groups and inspected machines are added
 * @param survivorsOn vehicles sold before this day leave no record at all
 * @param flawsOn a day on which a few vehicles' records have the flaws of real data
 */
public record FleetSpec(
    List<ClassSpec> classes,
    LocalDate start,
    String currency,
    Disorder disorder,
    boolean plant,
    @Nullable LocalDate survivorsOn,
    @Nullable LocalDate flawsOn) {

  public FleetSpec {
    classes = List.copyOf(classes);
    Set<String> names = new HashSet<>();
    Set<String> prefixes = new HashSet<>();
    for (ClassSpec spec : classes) {
      if (!names.add(spec.name()) || !prefixes.add(spec.identity().idPrefix())) {
        throw new BadInputException("Class " + spec.name() + " repeats a name or an id prefix.");
      }
    }
  }

  /** Vehicles alone, with tidy records in US dollars. */
  public static FleetSpec of(List<ClassSpec> classes, LocalDate start) {
    return new FleetSpec(classes, start, "USD", Disorder.NONE, false, null, null);
  }

  public FleetSpec with(Disorder disorder) {
    return new FleetSpec(classes, start, currency, disorder, plant, survivorsOn, flawsOn);
  }

  public FleetSpec withPlant() {
    return new FleetSpec(classes, start, currency, disorder, true, survivorsOn, flawsOn);
  }

  public FleetSpec withSurvivorsOn(LocalDate day) {
    return new FleetSpec(classes, start, currency, disorder, plant, day, flawsOn);
  }

  public FleetSpec withFlawsOn(LocalDate day) {
    return new FleetSpec(classes, start, currency, disorder, plant, survivorsOn, day);
  }
}
