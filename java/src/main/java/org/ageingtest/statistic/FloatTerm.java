package org.ageingtest.statistic;

import java.util.Optional;

/**
 * A smooth term as a polynomial in single precision, for loops that the JIT vectorises eight wide.
 *
 * @param powers the coefficients, in powers of y / {@link #HALF} - 1, whose number is one more than
 *     a multiple of four
 */
public record FloatTerm(float[] powers) {
  /** The polynomial serves from 0 to twice this. */
  public static final float HALF = 8;

  /** In null standard deviations, a statistic's error is at most this. */
  private static final double ACCURACY = 1e-4;

  private static final int HIGHEST_DEGREE = 16;
  private static final int CHECKS = 400;

  /** The shortest polynomial that is accurate enough for samples of size n, if there is one. */
  public static Optional<FloatTerm> of(MeanOfTerms statistic, int n) {
    for (int degree = 8; degree <= HIGHEST_DEGREE; degree += 4) {
      FloatTerm term = interpolate(statistic, degree);
      if (term.error(statistic) <= ACCURACY * statistic.nullSd(n)) {
        return Optional.of(term);
      }
    }
    return Optional.empty();
  }

  /** Writes the term, less its {@link #constant}, at each of some places. */
  public void evaluate(float[] places, float[] out) {
    int top = powers.length - 1;
    start(places, out, powers[top], powers[top - 1], powers[top - 2], powers[top - 3]);
    for (int k = top - 4; k > 0; k -= 4) {
      extend(places, out, powers[k], powers[k - 1], powers[k - 2], powers[k - 3]);
    }
  }

  public double constant() {
    return powers[0];
  }

  // Horner's rule, four steps to a loop. Java 17 vectorises no more, and only in this order.
  private static void start(float[] x, float[] out, float a, float b, float c, float d) {
    for (int i = 0; i < x.length; i++) {
      float at = x[i];
      out[i] = (((at * a + b) * at + c) * at + d) * at;
    }
  }

  private static void extend(float[] x, float[] out, float a, float b, float c, float d) {
    for (int i = 0; i < x.length; i++) {
      float at = x[i];
      out[i] = ((((out[i] + a) * at + b) * at + c) * at + d) * at;
    }
  }

  /** The largest error of a term, as it is computed. */
  private double error(MeanOfTerms statistic) {
    float[] places = new float[CHECKS + 1];
    for (int i = 0; i <= CHECKS; i++) {
      places[i] = 2f * i / CHECKS - 1;
    }
    float[] values = new float[places.length];
    evaluate(places, values);
    double worst = 0;
    for (int i = 0; i <= CHECKS; i++) {
      worst =
          Math.max(
              worst, Math.abs(values[i] + constant() - statistic.term((places[i] + 1.0) * HALF)));
    }
    return worst;
  }

  /** Through the term's values at Chebyshev's nodes, by way of his polynomials' recurrence. */
  private static FloatTerm interpolate(MeanOfTerms statistic, int degree) {
    int count = degree + 1;
    double[] sum = new double[count];
    double[] before = new double[count];
    double[] now = new double[count];
    now[0] = 1;
    for (int k = 0; k < count; k++) {
      double weight = 0;
      for (int node = 0; node < count; node++) {
        double angle = Math.PI * (node + 0.5) / count;
        weight += statistic.term((Math.cos(angle) + 1) * HALF) * Math.cos(k * angle);
      }
      double[] next = new double[count];
      for (int power = 0; power < count; power++) {
        sum[power] += weight * (k == 0 ? 1 : 2) / count * now[power];
        next[power] = (power == 0 ? 0 : (k == 0 ? 1 : 2) * now[power - 1]) - before[power];
      }
      before = now;
      now = next;
    }
    float[] powers = new float[count];
    for (int power = 0; power < count; power++) {
      powers[power] = (float) sum[power];
    }
    return new FloatTerm(powers);
  }
}
