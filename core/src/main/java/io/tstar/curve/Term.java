package io.tstar.curve;

/**
 * One term of a curve: a coefficient times a power of a variable. The exponent is fitted between
 * its bounds, unless they are equal.
 *
 * @param name the exponent's letter, or empty when it is fixed
 */
record Term(Variable variable, String name, double least, double most) {
  static final Term CONSTANT = fixed(Variable.TIME, 0);

  enum Variable {
    TIME("t"),
    METER("s"),
    BOTH("t s");

    final String symbol;

    Variable(String symbol) {
      this.symbol = symbol;
    }

    double of(double time, double meter) {
      return this == TIME ? time : this == METER ? meter : time * meter;
    }
  }

  static Term fixed(Variable variable, double exponent) {
    return new Term(variable, "", exponent, exponent);
  }

  static Term rising(Variable variable, String name) {
    return new Term(variable, name, 0.05, 5);
  }

  static Term falling(Variable variable, String name) {
    return new Term(variable, name, LinearPower.LEAST, LinearPower.MOST);
  }

  boolean isFree() {
    return !name.isEmpty();
  }

  Term onMeter() {
    return new Term(Variable.METER, name, least, most);
  }

  /** What follows the coefficient in a formula. */
  String text() {
    if (isFree()) {
      return " " + variable.symbol + "^" + name;
    }
    return least == 0 ? "" : (least < 0 ? "/" : " ") + variable.symbol;
  }
}
