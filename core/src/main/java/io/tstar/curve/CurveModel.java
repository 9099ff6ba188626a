package io.tstar.curve;

import static io.tstar.curve.Term.CONSTANT;
import static io.tstar.curve.Term.Variable.BOTH;
import static io.tstar.curve.Term.Variable.METER;
import static io.tstar.curve.Term.Variable.TIME;
import static io.tstar.curve.Term.falling;
import static io.tstar.curve.Term.fixed;
import static io.tstar.curve.Term.rising;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The forms of the average cost, with t the age in periods and s the use since entering service. A
 * negative fitted exponent lies in [-3, -0.05] and a positive one in [0.05, 5].
 */
public enum CurveModel {
  /** c1/t + c2 + c3 t^e, with e above 0. */
  SELIVANOV,
  /** c1 + c2 t + c3 t^e, with e below 0. */
  LINEAR_POWER,
  /** c1 + c2 t^d + c3 t^e, with d above 0 and e below. */
  TWO_POWER,
  /** {@link #SELIVANOV} with s in place of t. */
  METER_SELIVANOV,
  /** {@link #LINEAR_POWER} with s in place of t. */
  METER_LINEAR_POWER,
  /** {@link #LINEAR_POWER} + c4 s. */
  MIXED_LINEAR,
  /** {@link #LINEAR_POWER} + c4 s + c5 s^f, with f above 0. */
  MIXED_POWER,
  /** {@link #LINEAR_POWER} + c4 s + c5 t s. */
  MIXED_PRODUCT,
  /** {@link #LINEAR_POWER} + c4 s + c5 t s + c6 s^f, with f above 0. */
  MIXED_PRODUCT_POWER;

  private static final int FEWEST_PERIODS = 5;
  private static final Map<CurveModel, List<Term>> TERMS =
      Stream.of(values())
          .collect(Collectors.toUnmodifiableMap(model -> model, CurveModel::buildTerms));

  /** The name in settings and problems, such as {@code linear-power}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the model needs meter readings. */
  public boolean needsMeter() {
    return this != SELIVANOV && this != LINEAR_POWER && this != TWO_POWER;
  }

  /** The periods that a fit needs: five, or one for each parameter if that is more. */
  public int fewestPeriods() {
    int parameters = 0;
    for (Term term : terms()) {
      parameters += term.isFree() ? 2 : 1;
    }
    return Math.max(FEWEST_PERIODS, parameters);
  }

  boolean isMixed() {
    return needsMeter() && this != METER_SELIVANOV && this != METER_LINEAR_POWER;
  }

  List<Term> terms() {
    return requireNonNull(TERMS.get(this));
  }

  private List<Term> buildTerms() {
    return switch (this) {
      case SELIVANOV -> List.of(fixed(TIME, -1), CONSTANT, rising(TIME, "e"));
      case LINEAR_POWER -> List.of(CONSTANT, fixed(TIME, 1), falling(TIME, "e"));
      case TWO_POWER -> List.of(CONSTANT, rising(TIME, "d"), falling(TIME, "e"));
      case METER_SELIVANOV -> SELIVANOV.buildTerms().stream().map(Term::onMeter).toList();
      case METER_LINEAR_POWER -> LINEAR_POWER.buildTerms().stream().map(Term::onMeter).toList();
      case MIXED_LINEAR -> LINEAR_POWER.plus(fixed(METER, 1));
      case MIXED_POWER -> MIXED_LINEAR.plus(rising(METER, "f"));
      case MIXED_PRODUCT -> MIXED_LINEAR.plus(fixed(BOTH, 1));
      case MIXED_PRODUCT_POWER -> MIXED_PRODUCT.plus(rising(METER, "f"));
    };
  }

  private List<Term> plus(Term term) {
    return Stream.concat(buildTerms().stream(), Stream.of(term)).toList();
  }
}
