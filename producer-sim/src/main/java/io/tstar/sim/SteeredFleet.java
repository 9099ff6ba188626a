package io.tstar.sim;

import io.tstar.event.Event;
import io.tstar.sim.ClassModel.Tenure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A fleet whose sales the caller decides. It is a set of jobs, each done by one vehicle after
 * another. How hard a job is stays with the job; how good a vehicle is leaves with the vehicle.
 * Events come job by job, and not in order of date.
 */
public final class SteeredFleet {
  private final List<Job> jobs = new ArrayList<>();
  private LocalDate today;

  /**
   * The spec's own rules of sale are set aside. No vehicle may be kept past {@code oldestYears}.
   */
  public SteeredFleet(FleetSpec spec, long seed, int oldestYears) {
    today = spec.start().minusDays(1);
    FleetSpec recorded = FleetSpec.of(spec.classes(), spec.start());
    for (ClassSpec each : spec.classes()) {
      ClassSpec unsold = each.with(ClassSpec.Sale.atAge(oldestYears + 1));
      ClassModel model = new ClassModel(unsold, recorded, seed);
      for (int place = 0; place < each.size(); place++) {
        Tenure first = model.first(place);
        if (first != null) {
          jobs.add(new Job(model, first, oldestYears));
        }
      }
    }
  }

  /** A vehicle that has been sold, with the best that could have been done in its job. */
  public record Life(Truth truth, LocalDate sold, Oracle oracle) {
    public double years() {
      return truth.ageYears(sold);
    }
  }

  /** Gives the events up to and including {@code day}. */
  public void advanceTo(LocalDate day, Consumer<Event> out) {
    today = day;
    for (Job job : jobs) {
      while (job.vehicle.nextDay() <= day.toEpochDay()) {
        job.vehicle.act(LocalDate.ofEpochDay(job.vehicle.nextDay()), out);
      }
    }
  }

  /** Sells the chosen vehicles today. Their successors start tomorrow. */
  public List<Life> replace(Predicate<Truth> chosen, Consumer<Event> out) {
    List<Life> ended = new ArrayList<>();
    for (Job job : jobs) {
      Tenure tenure = job.vehicle.tenure();
      if (tenure.truth().isInService(today) && chosen.test(tenure.truth())) {
        out.accept(job.vehicle.auction(today));
        ended.add(new Life(tenure.truth(), today, job.oracle));
        job.vehicle = new Vehicle(job.model, job.model.inSameJob(tenure, today.plusDays(1)));
      }
    }
    return ended;
  }

  /** Whether a vehicle that was bought before this day is still owned. */
  public boolean ownsAnyFromBefore(LocalDate day) {
    return jobs.stream().anyMatch(job -> job.vehicle.tenure().truth().inService().isBefore(day));
  }

  private static final class Job {
    final ClassModel model;
    final Oracle oracle;
    Vehicle vehicle;

    Job(ClassModel model, Tenure first, int oldestYears) {
      this.model = model;
      oracle = new Oracle(model, first.truth().curve().duty, oldestYears);
      vehicle = new Vehicle(model, first);
    }
  }
}
