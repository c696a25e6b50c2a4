package org.ageingtest.statistic;

import java.util.function.DoubleUnaryOperator;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.statistic.TestStatistic.Trait;
import org.apache.commons.math3.special.Gamma;

/** The classical statistics that one pass over a sample computes. */
public final class Classical {
  /**
   * New better than used in expectation (Hollander and Proschan 1975; Epstein 1960): D is the mean
   * of the scaled total time on test at the first n - 1 failures, minus 1/2.
   */
  public static final TestStatistic NBUE =
      TestStatistic.of(1.0 / 12, 1, x -> 1 - 2 * Math.exp(-x) - (x - 1) / 2, Classical::nbue);

  /**
   * Harmonic new better than used in expectation (Klefsjö 1983): D is the area under the cube of
   * the empirical survival function, minus 1/3.
   */
  static final TestStatistic HNBUE =
      TestStatistic.of(4.0 / 45, 1, x -> 1.5 * q(2 * x) - 1 - (x - 1) / 3, Classical::hnbue);

  /**
   * Decreasing mean residual life (Hollander and Proschan 1975): D = sum(c_i y_i) / n^4, where c_i
   * = 4 i^3 / 3 - 4 n i^2 + 3 n^2 i - n^3 / 2 + n^2 / 2 - i^2 / 2 + i / 6.
   */
  static final TestStatistic DMRL =
      TestStatistic.of(1.0 / 210, 1, x -> q(x) - 4 * q(3 * x) / 9 - x / 6, Classical::dmrl);

  /**
   * Increasing failure rate (Klefsjö 1983): D = sum(w_i (n + 1) i (n + 1 - i) (n + 1 - 2 i)) / (6
   * n^4), where w are the normalised spacings over their sum.
   */
  static final TestStatistic KLEFSJO_IFR =
      TestStatistic.of(
          1.0 / 7560, 1, x -> 0.75 * q(2 * x) - q(x) / 3 - 4 * q(3 * x) / 9, Classical::klefsjoIfr);

  /**
   * Increasing failure rate average (Klefsjö 1983): D = sum(w_i (2 i^3 - 3 i^2 + i (1 - 3 n - 3
   * n^2) + 2 n + 3 n^2 + n^3)) / (6 n^3), with the same w.
   */
  static final TestStatistic KLEFSJO_IFRA =
      TestStatistic.of(
          1.0 / 210,
          1,
          x -> 1.5 * q(2 * x) - q(x) - 4 * q(3 * x) / 9 - 1.0 / 6,
          Classical::klefsjoIfra);

  /** The score test for a Weibull shape (Cox and Oakes 1984): D = 1 + mean((1 - y) log y). */
  static final TestStatistic COX_OAKES =
      logarithmic(Math.PI * Math.PI / 6, x -> 1 + (1 - x) * (Math.log(x) - 1 + Gamma.GAMMA), 1, 1);

  /** The score test for a gamma shape (Moran 1951): D = Euler's constant + mean(log y). */
  static final TestStatistic MORAN =
      logarithmic(
          Math.PI * Math.PI / 6 - 1, x -> Gamma.GAMMA + Math.log(x) + 1 - x, Gamma.GAMMA, 0);

  /** The score test for a linear failure rate (Greenwood 1946): D = 1 - mean(y^2) / 2. */
  static final TestStatistic GREENWOOD =
      TestStatistic.of(1, 1, x -> 2 * x - 1 - x * x / 2, Classical::greenwood, Trait.UNORDERED);

  private Classical() {}

  /**
   * Increasing failure rate average (Deshpande 1983): D is the share of pairs i != j with x_i &gt;
   * r x_j, minus 1 / (1 + r).
   */
  static TestStatistic ifra(double r) {
    double plain = 1 + r / (r + 2) + 1 / (2 * r + 1) + 2 * (1 - r) / (r + 1);
    return TestStatistic.of(
        plain - 2 * r / (r * r + r + 1) - 4 / ((r + 1) * (r + 1)),
        3,
        x -> q(x / r) + Math.exp(-r * x) - 2 / (1 + r),
        (y, from, to, scratch) -> {
          double n = to - from;
          // Each lifetime beats r times itself, but a zero only ties.
          long self = 2L * (to - from);
          for (int i = from; i < to && y[i] == 0; i++) {
            self--;
          }
          long score = Ties.doubledScore(y, from, to, from, to, r) - self;
          return score / (2 * n * (n - 1)) - 1 / (1 + r);
        });
  }

  /** D = constant + mean((1 - slope y) log y). */
  private static TestStatistic logarithmic(
      double variance, DoubleUnaryOperator influence, double constant, double slope) {
    SampleWise formula =
        (y, from, to, scratch) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += (1 - slope * y[i]) * Math.log(y[i]);
          }
          return Double.isFinite(sum) ? constant + sum / (to - from) : Double.NaN;
        };
    return TestStatistic.of(variance, 4, influence, formula, Trait.UNORDERED, Trait.LOGARITHMIC);
  }

  private static double nbue(double[] y, int from, int to, Scratch scratch) {
    // Summed over those failures, each lifetime counts twice for every lifetime above it.
    double above = 0;
    double sum = 0;
    for (int i = to - 1; i >= from; i--) {
      sum += above++ * y[i];
    }
    return 2 * sum / (above * (above - 1)) - 0.5;
  }

  private static double hnbue(double[] y, int from, int to, Scratch scratch) {
    double above = 0;
    double sum = 0;
    for (int i = to - 1; i >= from; i--, above++) {
      sum += (3 * above * (above + 1) + 1) * y[i];
    }
    return sum / (above * above * above) - 1.0 / 3;
  }

  private static double dmrl(double[] y, int from, int to, Scratch scratch) {
    double n = to - from;
    double square = -4 * n - 0.5;
    double linear = 3 * n * n + 1.0 / 6;
    double constant = n * n * (1 - n) / 2;
    double sum = 0;
    double rank = 1;
    for (int i = from; i < to; i++, rank++) {
      sum += y[i] * (constant + rank * (linear + rank * (square + rank * (4.0 / 3))));
    }
    return sum / (n * n * n * n);
  }

  private static double klefsjoIfr(double[] y, int from, int to, Scratch scratch) {
    double n = to - from;
    double last = n + 1;
    return spaced(y, from, to, 0, last * last, -3 * last) * last / (6 * n * n * n * n * n);
  }

  private static double klefsjoIfra(double[] y, int from, int to, Scratch scratch) {
    double n = to - from;
    return spaced(y, from, to, n * (n + 1) * (n + 2), 1 - 3 * n * (n + 1), -3)
        / (6 * n * n * n * n);
  }

  /** The sum of the normalised spacings, the i-th times a + b i + c i^2 + 2 i^3. */
  private static double spaced(double[] y, int from, int to, double a, double b, double c) {
    double previous = 0;
    double sum = 0;
    for (int at = from; at < to; at++) {
      double i = at - from + 1;
      sum += (to - at) * (y[at] - previous) * (a + i * (b + i * (c + 2 * i)));
      previous = y[at];
    }
    return sum;
  }

  private static double greenwood(double[] y, int from, int to, Scratch scratch) {
    return 1 - Vectors.dot(y, y, from, to) / (2.0 * (to - from));
  }

  private static double q(double x) {
    return -Math.expm1(-x);
  }
}
