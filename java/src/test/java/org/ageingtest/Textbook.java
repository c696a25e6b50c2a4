package org.ageingtest;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.math3.special.Erf;

/** A lifetime distribution, written as a textbook gives its survival function and its density. */
public record Textbook(DoubleUnaryOperator survival, DoubleUnaryOperator density) {
  public static Textbook weibull(double shape, double scale) {
    DoubleUnaryOperator s = t -> Math.exp(-Math.pow(t / scale, shape));
    return new Textbook(
        s, t -> shape / scale * Math.pow(t / scale, shape - 1) * s.applyAsDouble(t));
  }

  public static Textbook lognormal(double mu, double sigma) {
    DoubleUnaryOperator z = t -> (Math.log(t) - mu) / sigma;
    return new Textbook(
        t -> Erf.erfc(z.applyAsDouble(t) / Math.sqrt(2)) / 2,
        t -> Math.exp(-Math.pow(z.applyAsDouble(t), 2) / 2) / (Math.sqrt(2 * Math.PI) * sigma * t));
  }

  public static Textbook logLogistic(double shape, double scale) {
    DoubleUnaryOperator odds = t -> Math.pow(t / scale, shape);
    return new Textbook(
        t -> 1 / (1 + odds.applyAsDouble(t)),
        t -> shape / t * odds.applyAsDouble(t) / Math.pow(1 + odds.applyAsDouble(t), 2));
  }

  /** Returns the distribution whose hazard is rate exp(slope t). */
  public static Textbook gompertz(double rate, double slope) {
    DoubleUnaryOperator s = t -> Math.exp(-rate * Math.expm1(slope * t) / slope);
    return new Textbook(s, t -> rate * Math.exp(slope * t) * s.applyAsDouble(t));
  }

  /**
   * Returns the distribution with the parameters that a family reports, in their order.
   *
   * @param shift a unit's covariates times their coefficients, which is added to each intercept
   */
  public static Textbook reported(String family, double[] terms, double shift) {
    IntFunction<Textbook> weibull =
        i -> weibull(Math.exp(-terms[i + 1]), Math.exp(terms[i] + shift));
    return switch (family) {
      case "exponential" -> weibull(1, Math.exp(terms[0] + shift));
      case "weibull" -> weibull.apply(0);
      case "lognormal" -> lognormal(terms[0] + shift, Math.exp(terms[1]));
      case "loglogistic" -> logLogistic(Math.exp(-terms[1]), Math.exp(terms[0] + shift));
      case "gompertz" -> gompertz(Math.exp(-terms[0] - shift), terms[1]);
      case "defective" -> weibull.apply(0).mixedWith(terms[2], new Textbook(t -> 1, t -> 0));
      case "competing" -> weibull.apply(0).competingWith(weibull.apply(2));
      case "mixture" -> weibull.apply(0).mixedWith(terms[4], weibull.apply(2));
      default -> throw new AssertionError("Add the formula of " + family);
    };
  }

  /** Returns the mixture in which this distribution has the proportion p. */
  public Textbook mixedWith(double p, Textbook other) {
    return new Textbook(t -> p * s(t) + (1 - p) * other.s(t), t -> p * f(t) + (1 - p) * other.f(t));
  }

  /** Returns the distribution of the shorter of two independent lives. */
  public Textbook competingWith(Textbook other) {
    return new Textbook(t -> s(t) * other.s(t), t -> f(t) * other.s(t) + s(t) * other.f(t));
  }

  public double s(double t) {
    return t == 0 ? 1 : survival.applyAsDouble(t);
  }

  public double f(double t) {
    return density.applyAsDouble(t);
  }

  /**
   * Returns the age at which survival has a given value, by bisection; infinite if there is none.
   */
  public double ageAtSurvival(double value) {
    double low = -30;
    double high = 30;
    for (int i = 0; i < 55; i++) {
      double middle = (low + high) / 2;
      if (s(Math.exp(middle)) > value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high == 30 ? Double.POSITIVE_INFINITY : Math.exp(high);
  }

  /** Returns the log likelihood of one of a row's units, which must not be withdrawn. */
  public double logLikelihood(Row row) {
    double outcome =
        !row.fails()
            ? s(row.time())
            : row.lower() < row.time() ? s(row.lower()) - s(row.time()) : f(row.time());
    return Math.log(outcome / s(row.entry()));
  }
}
