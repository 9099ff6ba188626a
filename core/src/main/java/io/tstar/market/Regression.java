package io.tstar.market;

import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A linear regression whose coefficients have independent normal priors. */
public final class Regression {
  private final RealMatrix covariance;
  private final double[] coefficients;

  /** What is believed of a coefficient before any data: its mean and standard deviation. */
  public record Prior(double mean, double doubt) {}

  /**
   * Solves it from its normal equations.
   *
   * @param products the sums of products of the predictors
   * @param withResponse the sum of each predictor's products with the response
   * @param noise the variance of the response about the line
   */
  public Regression(double[][] products, double[] withResponse, double noise, Prior... priors) {
    RealMatrix precision = MatrixUtils.createRealMatrix(products).scalarMultiply(1 / noise);
    double[] pull = new double[priors.length];
    for (int i = 0; i < priors.length; i++) {
      double trust = 1 / (priors[i].doubt() * priors[i].doubt());
      precision.addToEntry(i, i, trust);
      pull[i] = withResponse[i] / noise + trust * priors[i].mean();
    }
    covariance = new LUDecomposition(precision).getSolver().getInverse();
    coefficients = covariance.operate(pull);
  }

  public double coefficient(int index) {
    return coefficients[index];
  }

  /** The posterior standard deviation of a weighted sum of the coefficients. */
  public double doubt(double... weights) {
    double variance =
        MatrixUtils.createRealVector(weights)
            .dotProduct(MatrixUtils.createRealVector(covariance.operate(weights)));
    return Math.sqrt(Math.max(0, variance));
  }
}
