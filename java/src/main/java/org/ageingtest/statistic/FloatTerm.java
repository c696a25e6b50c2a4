package org.ageingtest.statistic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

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
    IntStream.rangeClosed(0, CHECKS).forEach(i -> places[i] = 2f * i / CHECKS - 1);
    float[] values = new float[places.length];
    evaluate(places, values);
    return IntStream.rangeClosed(0, CHECKS)
        .mapToDouble(
            i -> Math.abs(values[i] + constant() - statistic.term((places[i] + 1.0) * HALF)))
        .max()
        .orElseThrow();
  }

  /** Through the term's values at Chebyshev's nodes. */
  private static FloatTerm interpolate(MeanOfTerms statistic, int degree) {
    double[] nodes = new double[degree + 1];
    Arrays.setAll(nodes, k -> -Math.cos(Math.PI * (k + 0.5) / nodes.length));
    double[] values = Arrays.stream(nodes).map(x -> statistic.term((x + 1) * HALF)).toArray();
    double[] exact = new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
    float[] powers = new float[exact.length];
    IntStream.range(0, exact.length).forEach(k -> powers[k] = (float) exact[k]);
    return new FloatTerm(powers);
  }
}
