package io.tstar.classes;

import io.tstar.classes.ClassReview.Change;
import io.tstar.classes.ClassReview.Cycle;
import io.tstar.classes.ClassReview.Downtime;
import io.tstar.classes.ClassReview.Economics;
import io.tstar.classes.ClassReview.Practice;
import io.tstar.input.Words;
import io.tstar.settings.ClassSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a class's figures into a manager's words, for its page and for the report. */
record ReviewWords(
    ClassSample sample,
    ClassSettings settings,
    Practice practice,
    @Nullable Economics economics,
    @Nullable Mileage mileage) {

  String headline() {
    if (economics == null) {
      return learns() ? "Its records do not show a best age yet" : "Each asset is judged alone";
    }
    return economics.best() == null
        ? "Its costs show no best age"
        : "Cheapest when replaced at " + ageAndMeter(economics.best().ageYears());
  }

  List<String> findings() {
    List<String> findings = new ArrayList<>();
    findings.add(economics == null ? whyNoCosts() : best(economics));
    findings.add(present() + (economics == null ? "" : change(economics)));
    if (economics != null && economics.downtime() != null) {
      findings.add(downtime(economics.downtime()));
    }
    return findings;
  }

  private boolean learns() {
    return !settings.rule().equals("sequential") && !settings.rule().equals("markov");
  }

  private String whyNoCosts() {
    return learns()
        ? "That takes purchase prices, and workshop bills over enough years to show how upkeep"
            + " changes with age. Until then a policy is the only thing that raises an alert."
        : "The " + settings.rule() + " rule fits no cost curve to the class as a whole.";
  }

  private String best(Economics costs) {
    Cycle best = costs.best();
    if (best == null || costs.nearBestFrom() == null) {
      return "Upkeep does not rise fast enough with age to outweigh the cost of a new one, so"
          + " keeping longer goes on being cheaper. Replace for reliability and safety, and set a"
          + " policy to be told when."
          + exceptions();
    }
    String from = Words.decimal(costs.nearBestFrom().ageYears(), 1);
    String range =
        costs.nearBestTo() == null
            ? from + " years on"
            : from + " to " + Words.years(costs.nearBestTo().ageYears());
    String beyond =
        best.ageYears() <= costs.oldestYears()
            ? ""
            : " Its records reach only about "
                + Words.years(costs.oldestYears())
                + ", so this is a projection.";
    return "Any age from "
        + range
        + " costs within 2% of that. Each asset has its own best age, which follows its own bills."
        + beyond;
  }

  /** The worklist can hold assets of a class that has no best age, which needs explaining. */
  private String exceptions() {
    long dear = sample.working().stream().filter(asset -> asset.optimalAgeYears() != null).count();
    return dear == 0
        ? ""
        : " Those whose own bills are well above the usual do have a best age: "
            + (sample.weight() > 1 ? "about " : "")
            + Words.count(Math.round(dear * sample.weight()), "asset")
            + ".";
  }

  private String present() {
    String when = ageAndMeter(practice.ageYears());
    if (practice.ground().equals(Reviewer.POLICY)) {
      Double habit = practice.habitYears();
      return "Your policy replaces an ordinary one at "
          + when
          + (habit == null
              ? "."
              : "; so far you have sold them at about " + Words.years(habit) + ".");
    }
    String lack =
        settings.policy().maxMeter() == null
            ? "You have no policy"
            : "No readings show an ordinary one reaching your policy's meter limit";
    return practice.ground().equals(Reviewer.HABIT)
        ? lack + ". Your habit is to sell them at about " + when + "."
        : lack
            + ", and there are too few sales to show a habit. The usual life of "
            + settings.assetType().plural()
            + " is "
            + settings.assetType().usualLifeYears()
            + " years.";
  }

  private String change(Economics costs) {
    Change change = costs.change();
    if (change == null) {
      return "";
    }
    String saving =
        "about "
            + money(change.savingPerYear())
            + " a year over the "
            + Words.count(sample.inUse(), "asset")
            + " in use.";
    if (costs.best() == null) {
      return " Keeping them to " + Words.years(change.toYears()) + " would save " + saving;
    }
    if (costs.present().costPerYear() <= CycleCosts.NEAR_BEST * costs.best().costPerYear()) {
      return " That is within 2% of the best, so a change would save little: " + saving;
    }
    boolean alertsComeSooner =
        practice.ground().equals(Reviewer.POLICY) && change.toYears() < practice.ageYears();
    return " Replacing at "
        + Words.years(change.toYears())
        + " would save "
        + saving
        + (alertsComeSooner
            ? " An asset whose costs call for it is alerted before the limit."
            : "");
  }

  private String downtime(Downtime downtime) {
    String perDay =
        downtime.perDay() == null
            ? ""
            : " On your recorded downtime, that is " + money(downtime.perDay()) + " a day.";
    return "Replacing at "
        + Words.years(practice.ageYears())
        + " is right if time off the road costs you a further "
        + Words.decimal(downtime.timesUpkeep(), downtime.timesUpkeep() < 1 ? 2 : 1)
        + " times what the workshop does: about "
        + money(downtime.perYear())
        + " in each one's last year."
        + perDay;
  }

  private String ageAndMeter(double age) {
    if (mileage == null) {
      return Words.years(age);
    }
    String unit =
        switch (mileage.unit()) {
          case "mi" -> "miles";
          case "h" -> "hours";
          default -> mileage.unit();
        };
    return Words.years(age) + " (" + Words.decimal(rough(mileage.upTo(age)), 0) + " " + unit + ")";
  }

  private String money(double amount) {
    return Words.decimal(rough(amount), 0)
        + (sample.currency() == null ? "" : " " + sample.currency());
  }

  /** Three digits are as many as an estimate has. */
  private static double rough(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
  }
}
