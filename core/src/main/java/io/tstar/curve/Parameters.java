package io.tstar.curve;

/** A fit's numbers: one coefficient and one exponent for each term. */
final class Parameters {
  final double[] coefficients;
  final double[] exponents;
  final double meanSquaredResidual;

  Parameters(double[] coefficients, double[] exponents, double meanSquaredResidual) {
    this.coefficients = coefficients;
    this.exponents = exponents;
    this.meanSquaredResidual = meanSquaredResidual;
  }
}
