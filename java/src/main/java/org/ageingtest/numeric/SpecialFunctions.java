package org.ageingtest.numeric;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The gamma and beta distribution functions, with a limit on the terms of their series and
 * continued fractions. The libraries' default of 2^31 terms can run for minutes, and cannot be
 * interrupted. Each function throws {@link IterationLimit.ExceededException} at the limit.
 */
public final class SpecialFunctions {
  /** The terms that are needed grow as the square root of the parameters, which stay below 1e10. */
  private static final IterationLimit LIMIT =
      new IterationLimit("An incomplete gamma or beta function", 1_000_000);

  private static final double RELATIVE_ERROR = 1e-15;

  private SpecialFunctions() {}

  /** Returns P(X &gt; x), where X has the gamma distribution with this shape and scale 1. */
  public static double gammaUpperTail(double shape, double x) {
    if (x == Double.POSITIVE_INFINITY) {
      return 0;
    }
    return limited(() -> RegularizedGamma.Q.value(shape, x, RELATIVE_ERROR, LIMIT.count()));
  }

  /** Returns P(X &gt; statistic), where X is chi-squared with these degrees of freedom. */
  public static double chiSquaredUpperTail(double degreesOfFreedom, double statistic) {
    return gammaUpperTail(degreesOfFreedom / 2, statistic / 2);
  }

  /** Returns the quantile of the gamma distribution with this shape and scale 1. */
  public static double gammaQuantile(double shape, double probability) {
    DoubleUnaryOperator excess = logX -> gammaUpperTail(shape, Math.exp(logX)) - (1 - probability);
    double step = Math.min(1, 1 / Math.sqrt(shape));
    return Math.exp(Search.root(excess, Math.log(shape), step, -700, 700, 1e-12));
  }

  /** Returns P(X &le; x), where X has the beta distribution with parameters a and b. */
  public static double betaLowerTail(double x, double a, double b) {
    return limited(() -> RegularizedBeta.value(x, a, b, RELATIVE_ERROR, LIMIT.count()));
  }

  private static double limited(DoubleSupplier function) {
    try {
      return function.getAsDouble();
    } catch (ArithmeticException tooManyTerms) {
      throw LIMIT.exceeded();
    }
  }
}
