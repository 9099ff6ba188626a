package io.tstar.cli;

import io.tstar.input.Words;
import io.tstar.plan.Plan;
import java.io.PrintWriter;
import java.util.List;

/** A plan for a terminal: the ten years, then who goes and who waits in the first. */
final class PlanTable {
  private PlanTable() {}

  static void print(Plan plan, PrintWriter out) {
    out.println(
        Words.printable(
            "Ten years from "
                + plan.today()
                + (plan.currency() == null ? "" : ", in " + plan.currency())
                + (plan.budget() == null
                    ? ", with no limit on spending."
                    : ", within " + whole(plan.budget()) + " a year.")));
    out.println();
    Table years =
        new Table(
            "Year",
            ">Replace",
            ">Purchases",
            ">Resale",
            ">Net spend",
            ">Deferred",
            ">Cost of deferring");
    for (Plan.Year year : plan.years()) {
      years.add(
          year.label(),
          year.replacements(),
          whole(year.purchases()),
          whole(year.resale()),
          whole(year.netSpend()),
          year.deferrals(),
          whole(year.deferralCost()));
    }
    years.add(
        "Total",
        plan.replacements(),
        "",
        "",
        whole(plan.netSpend()),
        "",
        whole(plan.deferralCost()));
    years.print(out);
    Plan.Year first = plan.years().get(0);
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

  private static void list(String heading, List<Plan.Item> items, int count, PrintWriter out) {
    if (items.isEmpty()) {
      return;
    }
    out.println();
    out.println(heading);
    Table table = new Table("Asset", "Class", ">Net spend", ">Cost of deferring a year");
    for (Plan.Item item : items) {
      table.add(
          item.asset(),
          item.assetClass(),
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
