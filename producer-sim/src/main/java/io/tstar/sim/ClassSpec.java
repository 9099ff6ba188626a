package io.tstar.sim;

import io.tstar.event.MeterUnit;
import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import io.tstar.settings.Resale;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One class of simulated vehicles. Every spread is the sigma of a log-normal factor with mean 1.
 *
 * @param settings keys for the class in the settings file, besides its resale
 */
public record ClassSpec(
    Identity identity,
    int size,
    Purchase purchase,
    Resale.Declining resale,
    Repairs repairs,
    Running running,
    Use use,
    Sale sale,
    Map<String, Object> settings) {

  public ClassSpec {
    if (size < 0) {
      throw new BadInputException("The size of class " + identity.name() + " is negative.");
    }
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  /** The class's name, the prefix of its ids, and the names that its vehicles go by. */
  public record Identity(String name, String idPrefix, List<String> models) {
    public Identity {
      models = List.copyOf(models);
    }
  }

  /**
   * How vehicles are bought.
   *
   * @param price of a new one; a used one costs less, by the class's yearly loss of value
   * @param overYears the first purchases are spread evenly over this long; 0 makes one cohort
   * @param oldestYears vehicles are bought at any age up to this; 0 buys them new
   */
  public record Purchase(double price, double priceSpread, double overYears, double oldestYears) {}

  /**
   * Repair bills, which arrive at random.
   *
   * @param perYear how many an average vehicle has, by its age since new
   * @param frailty the spread of that rate between vehicles
   * @param lemonFactor multiplies the rate of the {@code lemonShare} of vehicles that are lemons
   */
  public record Repairs(
      AgeTable perYear,
      double meanBill,
      double billSpread,
      double frailty,
      double lemonShare,
      double lemonFactor) {
    /** Repairs in a class that has no lemons. */
    public static Repairs of(AgeTable perYear, double meanBill, double billSpread, double frailty) {
      return new Repairs(perYear, meanBill, billSpread, frailty, 0, 1);
    }
  }

  /**
   * Everything else that is recorded. Fuel is billed monthly and follows use.
   *
   * @param downtimeShare the share of repairs that come with days out of service
   */
  public record Running(
      double fuelPerYear,
      double servicesPerYear,
      double serviceBill,
      double accidentsPerYear,
      double downtimeShare,
      double valuationsPerYear) {}

  /**
   * How much a vehicle works.
   *
   * @param spread between vehicles; a busier one also needs more fuel and more repairs
   * @param declinePerYear the continuous rate at which use falls with years in service
   */
  public record Use(MeterUnit unit, double perYear, double spread, double declinePerYear) {
    /** The work done by this age, in years of work at the first day's pace. */
    double yearsOfWork(double years) {
      return declinePerYear == 0
          ? years
          : -StrictMath.expm1(-declinePerYear * years) / declinePerYear;
    }
  }

  /**
   * When a vehicle is sold: some time after its true best age, or at the oldest age if sooner.
   *
   * @param yearsLate the mean delay; infinite in a fleet that takes no notice of costs
   * @param replaced whether another is bought the next day
   */
  public record Sale(double yearsLate, double oldestYears, boolean replaced) {
    public Sale {
      if (!(yearsLate >= 0 && oldestYears > 0 && oldestYears <= Limits.HISTORY_YEARS)) {
        throw new BadInputException("A sale needs a delay of 0 or more and an age up to 100.");
      }
    }

    /** Every vehicle is kept to this age and is not replaced. */
    public static Sale atAge(double years) {
      return new Sale(Double.POSITIVE_INFINITY, years, false);
    }
  }

  public String name() {
    return identity.name();
  }

  public ClassSpec withSize(int size) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }

  public ClassSpec with(Identity identity) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }

  public ClassSpec with(Purchase purchase) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }

  public ClassSpec with(Resale.Declining resale) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }

  public ClassSpec with(Repairs repairs) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }

  public ClassSpec with(Use use) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }

  public ClassSpec with(Sale sale) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }

  public ClassSpec withSettings(Map<String, Object> settings) {
    return new ClassSpec(identity, size, purchase, resale, repairs, running, use, sale, settings);
  }
}
