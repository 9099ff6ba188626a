package io.tstar.sim;

import io.tstar.input.BadInputException;

/**
 * The share of events that reach the monitor untidily. None of it changes the final ledger.
 *
 * @param late arrive up to 45 days after their date
 * @param repeated arrive a second time
 * @param corrected of costs: arrive with a wrong amount, and later with the right one
 * @param voided of costs: come with a double entry, which is voided later
 */
public record Disorder(double late, double repeated, double corrected, double voided) {
  public static final Disorder NONE = new Disorder(0, 0, 0, 0);

  public Disorder {
    requireShare("late", late);
    requireShare("repeated", repeated);
    requireShare("corrected", corrected);
    requireShare("voided", voided);
  }

  private static void requireShare(String name, double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new BadInputException("The share of " + name + " events must be from 0 to 1.");
    }
  }
}
