package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ageingtest.distribution.Draws;
import org.ageingtest.distribution.FloatDraws;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.statistic.FloatTerm;
import org.ageingtest.statistic.MeanOfTerms;
import org.ageingtest.statistic.Statistic;

/**
 * Complete exponential samples for a {@link MeanOfTerms}, in single precision. Replicates lie side
 * by side, so that every loop runs across them, and even the sums over a sample are vectorised.
 */
record SideBySide(int subjects, MeanOfTerms statistic, FloatTerm term) {
  /** In larger samples, the rounding of the sums passes the accuracy of the terms. */
  private static final int LARGEST = 100;

  private static final int LANES = 1024;

  /** Empty unless there is one statistic, which single precision serves. */
  static Optional<Experiment> of(int n, List<Statistic> statistics) {
    if (n > LARGEST || statistics.size() > 1 || !(statistics.get(0) instanceof MeanOfTerms mean)) {
      return Optional.empty();
    }
    return FloatTerm.of(mean, n)
        .map(term -> new SideBySide(n, mean, term))
        .map(own -> new Experiment(n, 1, mean.cost(n), 0, LANES, 4 * LANES, own::worker));
  }

  private Consumer<Outcome> worker(Draws draws, int lanes) {
    FloatDraws floats = new FloatDraws(draws, lanes);
    float[][] rows = new float[subjects][lanes];
    float[] factors = new float[lanes];
    float[] bounds = new float[lanes];
    float[] places = new float[lanes];
    float[] work = new float[lanes];
    float[] sums = new float[lanes];
    return outcome -> {
      draw(floats, rows, factors, bounds);
      Arrays.fill(sums, 0);
      for (float[] row : rows) {
        addTerms(row, factors, places, work, sums);
      }
      double[] out = outcome.values(0);
      double share = 1.0 / subjects;
      // No lifetime is more than n times the mean.
      float widest = subjects <= 2 * FloatTerm.HALF ? Float.POSITIVE_INFINITY : 2;
      for (int k = 0; k < outcome.count(); k++) {
        out[k] =
            bounds[k] * factors[k] > widest && largest(rows, k) * factors[k] > widest
                ? exactly(rows, k)
                : sums[k] * share + term.constant();
      }
    };
  }

  /** Fills the rows, and writes the factor that takes each lane to the polynomial's scale. */
  private void draw(FloatDraws floats, float[][] rows, float[] factors, float[] bounds) {
    Arrays.fill(factors, 0);
    Arrays.fill(bounds, FloatDraws.usualBound());
    for (float[] row : rows) {
      floats.fill(row, bounds);
      add(factors, row);
    }
    invert(factors, subjects / FloatTerm.HALF);
  }

  /** It is a method of its own so that the JIT compiles it early, and apart from the drawing. */
  private void addTerms(float[] row, float[] factors, float[] places, float[] work, float[] sums) {
    place(row, factors, places);
    term.evaluate(places, work);
    add(sums, work);
  }

  private static float largest(float[][] rows, int lane) {
    float largest = 0;
    for (float[] row : rows) {
      largest = Math.max(largest, row[lane]);
    }
    return largest;
  }

  /** For a sample that reaches past the polynomial. */
  private double exactly(float[][] rows, int lane) {
    double total = 0;
    for (float[] row : rows) {
      total += row[lane];
    }
    double sum = 0;
    for (float[] row : rows) {
      sum += statistic.term(row[lane] * (subjects / total));
    }
    return sum / subjects;
  }

  private static void add(float[] sums, float[] row) {
    for (int i = 0; i < row.length; i++) {
      sums[i] += row[i];
    }
  }

  private static void invert(float[] values, float numerator) {
    for (int i = 0; i < values.length; i++) {
      values[i] = numerator / values[i];
    }
  }

  private static void place(float[] row, float[] factors, float[] places) {
    for (int i = 0; i < row.length; i++) {
      places[i] = row[i] * factors[i] - 1;
    }
  }
}
