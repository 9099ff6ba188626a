package io.tstar.plan;

import static io.tstar.input.BadInputException.quote;

import io.tstar.input.BadInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a plan.
 *
 * @param currency null for the one that most assets have
 * @param budgets the most that each year may spend, in its own money; the last holds for later
 *     years, and none means no limit
 * @param fiscalYearStart the month in which a year begins; null for years counted from today
 * @param inflation the yearly rise of prices with which amounts are shown
 * @param reserve what the reserve fund holds today
 */
public record PlanRequest(
    @Nullable String currency,
    List<Double> budgets,
    @Nullable Integer fiscalYearStart,
    double inflation,
    double reserve) {

  public static final PlanRequest UNLIMITED = new PlanRequest(null, List.of(), null, 0, 0);

  private static final long LARGEST_AMOUNT = 999_999_999_999_999L;

  /**
   * Reads a request from a query or a command line.
   *
   * @param given the text given for a component's name, or for "budget"; null if there is none
   * @param label that name as the user writes it, for complaints
   */
  public static PlanRequest read(
      Function<String, @Nullable String> given, UnaryOperator<String> label) {
    String level = given.apply("budget");
    String byYear = given.apply("budgets");
    if (level != null && byYear != null) {
      throw new BadInputException(
          "Give " + label.apply("budget") + " or " + label.apply("budgets") + ", not both.");
    }
    List<Double> budgets = List.of();
    if (level != null) {
      budgets = List.of(number(level, label.apply("budget"), LARGEST_AMOUNT));
    } else if (byYear != null) {
      budgets = amounts(byYear, label.apply("budgets"));
    }
    String month = given.apply("fiscalYearStart");
    if (month != null && !month.matches("0?[1-9]|1[0-2]")) {
      throw new BadInputException(
          label.apply("fiscalYearStart")
              + " must be a month from 1 to 12, not "
              + quote(month)
              + ".");
    }
    String inflation = given.apply("inflation");
    String reserve = given.apply("reserve");
    return new PlanRequest(
        given.apply("currency"),
        budgets,
        month == null ? null : Integer.valueOf(month),
        inflation == null ? 0 : number(inflation, label.apply("inflation") + " (0.03 for 3%)", 1),
        reserve == null ? 0 : number(reserve, label.apply("reserve"), LARGEST_AMOUNT));
  }

  private static List<Double> amounts(String list, String label) {
    List<Double> amounts = new ArrayList<>();
    for (String part : list.split(",", -1)) {
      // "1,250,000" would otherwise pass for three budgets.
      if (!amounts.isEmpty() && part.matches("\\d{3}")) {
        throw new BadInputException(
            label + " takes amounts with no thousands separators, not " + quote(list) + ".");
      }
      amounts.add(number(part.strip(), label + "[" + amounts.size() + "]", LARGEST_AMOUNT));
    }
    if (amounts.size() > PlanCalendar.YEARS) {
      throw new BadInputException(
          label + " may list " + PlanCalendar.YEARS + " years, not " + amounts.size() + ".");
    }
    return amounts;
  }

  private static double number(String text, String label, long most) {
    if (text.matches("[+-]?(\\d{1,18}\\.?\\d{0,18}|\\.\\d{1,18})([eE][+-]?\\d{1,2})?")) {
      BigDecimal number = new BigDecimal(text);
      if (number.signum() >= 0 && number.compareTo(BigDecimal.valueOf(most)) <= 0) {
        return number.doubleValue();
      }
    }
    throw new BadInputException(
        label + " must be a number from 0 to " + most + ", not " + quote(text) + ".");
  }

  public PlanRequest inCurrency(@Nullable String code) {
    return new PlanRequest(code, budgets, fiscalYearStart, inflation, reserve);
  }

  public PlanRequest withBudgets(List<Double> amounts) {
    return new PlanRequest(currency, amounts, fiscalYearStart, inflation, reserve);
  }

  /** A year's budget, or null for no limit. Years count from 0. */
  @Nullable Double budgetOf(int year) {
    return budgets.isEmpty() ? null : budgets.get(Math.min(year, budgets.size() - 1));
  }

  /** What a unit of today's money comes to in a year's own money. */
  double priceLevel(int year) {
    return Math.pow(1 + inflation, year);
  }
}
