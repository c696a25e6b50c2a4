package org.ageingtest.published;

import java.util.OptionalDouble;
import org.ageingtest.sample.Cohort;
import org.ageingtest.statistic.SampleWise;
import org.ageingtest.statistic.Scratch;

/**
 * Alwasel and El-Bassiouny: the kernel (2.5) averaged over all pairs i != j. In residual lives r,
 * it is r_i - r_j + 1 - (r_i + 1) exp(-r_j) when both outlive t0, and otherwise 0.
 */
public record PublishedBmrl(double t0) implements PublishedStatistic, SampleWise {
  @Override
  public double evaluate(double[] x, int from, int to, Scratch scratch) {
    double m = 0;
    double lives = 0;
    double decays = 0;
    double products = 0;
    for (int i = to - 1; i >= from && x[i] > t0; i--) {
      double r = x[i] - t0;
      double e = Math.exp(-r);
      m++;
      lives += r;
      decays += e;
      products += r * e;
    }
    double n = to - from;
    return ((m - 1) * (m - decays) - (lives * decays - products)) / (n * (n - 1));
  }

  @Override
  public OptionalDouble age() {
    return OptionalDouble.of(t0);
  }

  @Override
  public double cost(int n) {
    return 2.0 * n;
  }

  /** Equation (2.7) at the observed share p above t0, as in the example. It should be p^3 / 12. */
  @Override
  public double printedVariance(Cohort cohort) {
    double p = cohort.failuresAbove(t0) / (double) cohort.size();
    return p * p * p * (31.0 / 12 - 2.5 * p);
  }
}
