package io.tstar.cli.solve;

import static io.tstar.cli.solve.Figures.figure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tstar.cli.terminal.Table;
import io.tstar.group.FailureModel;
import io.tstar.group.GroupModel;
import io.tstar.group.GroupPlan;
import io.tstar.input.BadInputException;
import io.tstar.input.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When to replace a whole group, and whether to. */
final class GroupProblem implements Problem {
  private static final int MOST_SENSITIVITY_VALUES = 200;

  @Override
  public String kind() {
    return "group";
  }

  @Override
  public Answer solve(Section problem) {
    problem.allowing(
        "kind", "items", "individualCost", "groupCost", "failures", "newtonStart", "sensitivity");
    GroupModel model = read(problem);
    GroupPlan plan =
        problem.has("newtonStart") ? model.solve(problem.number("newtonStart")) : model.solve();
    Map<String, Object> json = summary(plan);
    json.put("meanLife", model.failures().meanLife());
    json.put("curve", plan.curve());
    StringBuilder text = new StringBuilder(verdict(plan)).append('\n');
    Table curve = new Table("Interval", "Expected failures", "Cost rate");
    plan.curve()
        .forEach(
            at ->
                curve.add(
                    figure(at.interval()), figure(at.expectedFailures()), figure(at.costRate())));
    text.append(curve);
    if (!plan.newton().isEmpty()) {
      json.put("newton", plan.newton());
      text.append('\n').append(newtonTable(plan));
    }
    if (problem.has("sensitivity")) {
      addSensitivity(problem, json, text);
    }
    return new Answer(json, text.toString());
  }

  private static GroupModel read(Section problem) {
    return new GroupModel(
        problem.integer("items"),
        problem.number("individualCost"),
        problem.number("groupCost"),
        readFailures(problem.section("failures")));
  }

  private static FailureModel readFailures(Section failures) {
    List<String> models = List.of("saturating", "weibull", "table");
    String model = failures.choice("model", failures.text("model"), models);
    try {
      return switch (model) {
        case "saturating" ->
            new FailureModel.Saturating(failures.allowing("model", "rate").number("rate"));
        case "weibull" ->
            new FailureModel.Weibull(
                failures.allowing("model", "shape", "scale").number("shape"),
                failures.number("scale"));
        default ->
            new FailureModel.Table(
                Arrays.stream(failures.allowing("model", "probabilities").numbers("probabilities"))
                    .boxed()
                    .toList());
      };
    } catch (BadInputException e) {
      // The section's errors carry the path, and the model's carry only the key.
      String path = failures.pathOf("");
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(path) ? e : new BadInputException(path + message, e);
    }
  }

  private static Map<String, Object> summary(GroupPlan plan) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("outcome", plan.outcome());
    json.put("interval", plan.interval());
    json.put("costRate", plan.costRate());
    json.put("runToFailureCostRate", plan.runToFailureCostRate());
    json.put("groupPays", plan.groupPays());
    return json;
  }

  private static String verdict(GroupPlan plan) {
    String best =
        "The best interval is " + shown(plan.interval()) + ", at " + shown(plan.costRate());
    String found =
        switch (plan.outcome()) {
          case OPTIMUM -> best + " per unit of time.";
          case TABLE_END -> best + " per period. That is the table's last period.";
          case NO_OPTIMUM -> "There is no optimum: the cost rate falls as the interval grows.";
          case FREE_REPLACEMENT ->
              "There is no optimum: group replacement is free, so sooner is always cheaper.";
        };
    String advice = plan.groupPays() ? ", so group replacement pays" : "";
    if (!plan.groupPays() && plan.outcome() != GroupPlan.Outcome.FREE_REPLACEMENT) {
      advice = ", so group replacement does not pay";
    }
    return found
        + "\nReplacing items only as they fail costs "
        + figure(plan.runToFailureCostRate())
        + advice
        + ".\n";
  }

  private static Table newtonTable(GroupPlan plan) {
    Table table = new Table("Step", "T", "f(T)", "f'(T)", "By");
    for (int i = 0; i < plan.newton().size(); i++) {
      GroupPlan.NewtonStep step = plan.newton().get(i);
      String by = i == 0 ? "start" : step.bisected() ? "bisection" : "Newton";
      table.add(i, figure(step.interval()), figure(step.f()), figure(step.slope()), by);
    }
    return table;
  }

  private static void addSensitivity(
      Section problem, Map<String, Object> json, StringBuilder text) {
    Section asked = problem.section("sensitivity").allowing("input", "values");
    List<String> inputs = new ArrayList<>(List.of("items", "individualCost", "groupCost"));
    Stream.of("rate", "shape", "scale")
        .filter(problem.section("failures")::has)
        .forEach(inputs::add);
    String input = asked.choice("input", asked.text("input"), inputs);
    double[] values = asked.numbers("values");
    if (values.length == 0 || values.length > MOST_SENSITIVITY_VALUES) {
      throw asked.error("values", "must list from 1 to " + MOST_SENSITIVITY_VALUES + " numbers");
    }
    List<Map<String, Object>> rows = new ArrayList<>();
    Table table = new Table(input, "Interval", "Cost rate", "Run to failure", "Pays");
    for (double value : values) {
      ObjectNode varied = problem.json().deepCopy();
      (varied.has(input) ? varied : varied.withObjectProperty("failures")).put(input, value);
      GroupPlan plan;
      try {
        plan = read(Section.of(varied, "")).solve();
      } catch (BadInputException e) {
        throw new BadInputException(
            asked.pathOf("values[" + rows.size() + "]") + ": " + e.getMessage(), e);
      }
      Map<String, Object> row = new LinkedHashMap<>(Map.of("value", value));
      row.putAll(summary(plan));
      rows.add(row);
      table.add(
          figure(value),
          shown(plan.interval()),
          shown(plan.costRate()),
          figure(plan.runToFailureCostRate()),
          plan.groupPays() ? "yes" : "no");
    }
    json.put("sensitivity", new Sensitivity(input, rows));
    text.append('\n').append(table);
  }

  record Sensitivity(String input, List<Map<String, Object>> rows) {}

  private static String shown(@Nullable Double value) {
    return value == null ? "none" : figure(value);
  }
}
