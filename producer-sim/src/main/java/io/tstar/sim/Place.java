package io.tstar.sim;

import static java.util.Objects.requireNonNull;

import io.tstar.event.Event;
import io.tstar.sim.ClassModel.Tenure;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A place in the fleet, held by one vehicle after another. */
final class Place implements Actor {
  private final ClassModel model;
  private @Nullable Vehicle vehicle;

  Place(ClassModel model, int number) {
    this.model = model;
    buy(model.first(number));
  }

  @Override
  public long nextDay() {
    return vehicle == null ? NEVER : vehicle.nextDay();
  }

  @Override
  public void act(LocalDate today, Consumer<Event> out) {
    Vehicle owned = requireNonNull(vehicle);
    if (!owned.act(today, out)) {
      buy(model.after(owned.tenure()));
    }
  }

  @Nullable Event reading(LocalDate day) {
    return vehicle == null ? null : vehicle.reading(day);
  }

  /** The vehicle that holds the place, if it is in service on this day. */
  @Nullable Truth inService(LocalDate day) {
    Truth truth = vehicle == null ? null : vehicle.tenure().truth();
    return truth != null && truth.isInService(day) ? truth : null;
  }

  private void buy(@Nullable Tenure tenure) {
    vehicle = tenure == null ? null : new Vehicle(model, tenure);
  }
}
