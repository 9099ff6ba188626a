package io.tstar.cli.solve;

import io.tstar.input.Section;

/** One kind of problem that {@code tstar solve} takes. */
interface Problem {
  /** The value of the problem's {@code kind} key. */
  String kind();

  /** Solves a problem whose keys include {@code kind}; bad input is a BadInputException. */
  Answer solve(Section problem);

  /**
   * A result in both of its forms.
   *
   * @param json records, maps, lists, arrays and numbers for Jackson to write; nulls are kept
   * @param text sentences and tables for a person, each line ending in a newline
   */
  record Answer(Object json, String text) {}
}
