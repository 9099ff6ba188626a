package io.tstar.event;

import io.tstar.input.BadInputException;
import io.tstar.input.Limits;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event about a group of like items that fail suddenly, such as tyres or batteries. */
public sealed interface GroupEvent extends Event {
  String group();

  @Override
  default String subject() {
    return group();
  }

  /**
   * Registers or corrects a group whose items were all new on {@code inService}.
   *
   * @param model the failure model to fit: weibull, saturating or table
   */
  record GroupRegistered(
      String group,
      LocalDate inService,
      int items,
      BigDecimal individualCost,
      BigDecimal groupCost,
      String model,
      @Nullable String assetClass,
      @Nullable String name)
      implements GroupEvent {
    public GroupRegistered {
      Checks.id("group", group);
      Checks.date("inService", inService);
      Checks.range("items", items, 1, 100_000_000);
      Checks.price("individualCost", individualCost);
      Checks.price("groupCost", groupCost);
      if (!List.of("weibull", "saturating", "table").contains(model)) {
        throw new BadInputException(
            "model must be weibull, saturating or table, not "
                + BadInputException.quote(model)
                + ".");
      }
      Checks.id("class", assetClass);
      Checks.text("name", name, Limits.ID_LENGTH);
    }

    @Override
    public LocalDate date() {
      return inService;
    }
  }

  /**
   * Items failed and were replaced singly. Sending its id again corrects it, and a count of 0
   * withdraws it.
   *
   * @param installed when the failed items were fitted, if known
   */
  record Failure(
      String group,
      String id,
      LocalDate date,
      int count,
      @Nullable LocalDate installed,
      long revision)
      implements GroupEvent {
    public Failure {
      Checks.id("group", group);
      Checks.id("id", id);
      Checks.date("date", date);
      Checks.range("count", count, 0, 100_000_000);
      Checks.date("installed", installed);
      if (installed != null && installed.isAfter(date)) {
        throw new BadInputException("installed " + installed + " is after the date " + date + ".");
      }
    }
  }

  /** Every item was replaced, and the cycle starts again. */
  record GroupReplaced(String group, LocalDate date) implements GroupEvent {
    public GroupReplaced {
      Checks.id("group", group);
      Checks.date("date", date);
    }
  }
}
