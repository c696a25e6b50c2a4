package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.statistic.TestStatistic.Trait;

/** A distance of a sample from the exponential with its mean, in terms of z = 1 - exp(-y). */
final class Distance extends TestStatistic {
  /**
   * Kolmogorov and Smirnov's (Lilliefors 1969): the largest of i / n - z_i and z_i - (i - 1) / n.
   */
  static final Distance KS = new Distance(0.035, 1, Distance::largest, Trait.OMNIBUS);

  /** Cramér and von Mises': 1 / (12 n) plus the sum of (z_i - (2 i - 1) / (2 n))^2. */
  static final Distance CVM = new Distance(0.00436, 1, Distance::squares, Trait.OMNIBUS);

  /** Anderson and Darling's: -n minus the mean of (2 i - 1) (log z_i - y_(n + 1 - i)). */
  static final Distance AD =
      new Distance(0.139, 4, Distance::weighted, Trait.OMNIBUS, Trait.LOGARITHMIC);

  private final Formula formula;

  private interface Formula {
    double of(double[] y, double[] z, int from, int n);
  }

  private Distance(double nullVariance, double work, Formula formula, Trait... traits) {
    super(nullVariance, work, traits);
    this.formula = formula;
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] z = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      out[k] = formula.of(batch.values(), z, batch.from(k), batch.size(k));
    }
  }

  /**
   * The largest gap has the correction of Stephens (1974). The sums already grow with the sample.
   */
  @Override
  public double spread(int n) {
    return equals(KS) ? 1 / (Math.sqrt(n) + 0.26) : 1;
  }

  @Override
  public double influence(double x) {
    throw Kind.UNSUPPORTED.because(
        "`test` names an omnibus test, which has no Pitman efficiency. Compare tests with ageing_power().");
  }

  private static double largest(double[] y, double[] z, int from, int n) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(n * z[from + i] - i - 0.5));
    }
    return (largest + 0.5) / n;
  }

  private static double squares(double[] y, double[] z, int from, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double gap = n * z[from + i] - i - 0.5;
      sum += gap * gap;
    }
    return (sum / n + 1.0 / 12) / n;
  }

  private static double weighted(double[] y, double[] z, int from, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (2 * i + 1) * (y[from + n - 1 - i] - Math.log(z[from + i])) - n;
    }
    return y[from] > 0 ? sum / n : Double.NaN;
  }
}
