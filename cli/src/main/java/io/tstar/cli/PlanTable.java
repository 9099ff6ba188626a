package io.tstar.cli;

import io.tstar.cli.terminal.Table;
import io.tstar.input.Words;
import io.tstar.plan.Plan;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;

/** A plan for a terminal: the ten years, what it means for the budget, then the first year. */
final class PlanTable {
  private PlanTable() {}

  static void print(Plan plan, PrintWriter out) {
    Plan.Year first = plan.years().get(0);
    out.println(
        Words.printable(
            "Ten years from "
                + first.from()
                + (plan.currency() == null ? "" : ", in " + plan.currency())
                + (plan.inflation() == 0
                    ? ""
                    : ", with " + Words.decimal(100 * plan.inflation(), 1) + "% inflation")
                + limit(plan)));
    out.println();
    years(plan).print(out);
    if (plan.assets() > 0) {
      out.println();
      findings(plan, out);
    }
    list(
        "Replace by " + first.to() + ", in this order",
        first.replaced(),
        first.replacements(),
        out);
    list("Deferred past " + first.to(), first.deferred(), first.deferrals(), out);
    if (!plan.notes().isEmpty()) {
      out.println();
      plan.notes().forEach(note -> out.println(Words.printable(note)));
    }
  }

  private static String limit(Plan plan) {
    if (plan.budget() == null) {
      return ", with no limit on spending.";
    }
    return plan.years().stream().allMatch(year -> plan.budget().equals(year.budget()))
        ? ", within " + whole(plan.budget()) + " a year."
        : ", within each year's budget.";
  }

  private static Table years(Plan plan) {
    Table years =
        new Table(
            "Year",
            ">Budget",
            ">Replace",
            ">Early",
            ">Purchases",
            ">Resale",
            ">Net spend",
            ">Deferred",
            ">Cost of deferring");
    for (Plan.Year year : plan.years()) {
      years.add(
          year.label(),
          year.budget() == null ? null : whole(year.budget()),
          year.replacements(),
          year.early(),
          whole(year.purchases()),
          whole(year.resale()),
          whole(year.netSpend()),
          year.deferrals(),
          whole(year.deferralCost()));
    }
    years.add(
        "Total",
        "",
        plan.replacements(),
        "",
        "",
        "",
        whole(plan.netSpend()),
        "",
        whole(plan.deferralCost()));
    return years;
  }

  private static void findings(Plan plan, PrintWriter out) {
    out.println(
        Words.count(plan.assets(), "asset")
            + plan.grounds().entrySet().stream()
                .map(ground -> whole((double) ground.getValue()) + " by " + ground.getKey())
                .collect(Collectors.joining(", ", ", planned: ", ". Due today: "))
            + whole((double) plan.overdue())
            + ".");
    out.println(
        "The least level budget that leaves nothing overdue is "
            + whole(plan.levelBudget())
            + " a year.");
    out.println(
        "A reserve fund needs "
            + (plan.reserve().topUp() > 0 ? whole(plan.reserve().topUp()) + " once and " : "")
            + whole(plan.reserve().contribution())
            + " a year for this plan, and "
            + whole(plan.reserve().longRunContribution())
            + " in the long run.");
    if (plan.alternatives().isEmpty()) {
      return;
    }
    out.println(
        "No plan within this budget is cheaper by more than "
            + whole(plan.extraCost() - plan.lowerBound())
            + " ("
            + Words.decimal(100 * plan.gap(), 2)
            + "%).");
    out.println();
    Table table =
        new Table(
            "Budget",
            ">Replace",
            ">Net spend",
            ">Years of waiting",
            ">Cost of deferring",
            ">With assumed costs",
            ">Overdue at the end");
    for (Plan.Alternative each : plan.alternatives()) {
      double share = each.budgetShare();
      table.add(
          share < 1 ? "A tenth less" : share > 1 ? "A tenth more" : "As given",
          each.replacements(),
          whole(each.netSpend()),
          each.yearsDeferred(),
          whole(each.deferralCost()),
          whole(each.extraCost()),
          each.leftOverdue());
    }
    table.print(out);
  }

  private static void list(String heading, List<Plan.Item> items, int count, PrintWriter out) {
    if (items.isEmpty()) {
      return;
    }
    out.println();
    out.println(heading);
    Table table =
        new Table("Asset", "Class", "Planned", "By", ">Net spend", ">Cost of deferring a year");
    for (Plan.Item item : items) {
      table.add(
          item.asset(),
          item.assetClass(),
          item.plannedDate(),
          item.plannedBecause(),
          whole(item.netSpend()),
          item.costOfDeferring() == null ? null : whole(item.costOfDeferring()));
    }
    table.print(out);
    if (count > items.size()) {
      out.println("... and " + (count - items.size()) + " more; --limit names more of them.");
    }
  }

  private static String whole(double amount) {
    return Words.decimal(amount, 0);
  }
}
