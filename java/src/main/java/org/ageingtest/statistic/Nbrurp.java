package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.statistic.TestStatistic.Trait;

/**
 * New better than renewal used in the residual probability order: D is the mean over all n^2 pairs
 * (a, b) of m - 1 + exp(-m) - (b - 1 + exp(-m) (1 + m - b)) / 2, where m = min(a, b).
 *
 * <p>El-Arishy, Diab and El-Atfy (2016), measure (2.1), after removing the scale, with a kernel
 * that is also right for ties. With q = 1 - exp(-m) it is (m - q - q (b - m)) / 2, which a sorted
 * sample sums in one pass.
 */
public final class Nbrurp extends TestStatistic implements CurveStatistic {
  public Nbrurp() {
    super(1.0 / 120, 1, Trait.UNSAFE_SIGN);
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] y = batch.values();
    double[] q = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      double above = 0;
      double sumAbove = 0;
      double sum = 0;
      for (int i = batch.to(k) - 1; i >= batch.from(k); i--) {
        sum += (2 * above + 1) * (y[i] - q[i]) - q[i] * (sumAbove - above * y[i]);
        sumAbove += y[i];
        above++;
      }
      out[k] = sum / (2 * above * above);
    }
  }

  /** The integral of (1 - exp(-t)) S^2 - exp(-t) S R / 2, where R is the area under S past t. */
  @Override
  public double evaluate(KaplanMeier curve, Scratch scratch) {
    double[] t = curve.times();
    double[] q = Decay.of(curve, 1, scratch);
    int last = curve.steps() - 1;
    double rate = curve.tailRate();
    double tail = curve.tailMass();
    double sum = tail * tail * q[last] / (2 * rate);
    double area = tail / rate;
    double survival = 0;
    for (int j = last; j >= 0; j--) {
      survival += curve.masses()[j];
      double width = t[j] - (j == 0 ? 0 : t[j - 1]);
      double qBefore = j == 0 ? 0 : q[j - 1];
      double rise = q[j] - qBefore;
      double areaBefore = area + survival * width;
      double weighted = areaBefore * (1 - qBefore) - area * (1 - q[j]) - survival * rise;
      sum += survival * (survival * (width - rise) - weighted / 2);
      area = areaBefore;
    }
    return sum;
  }

  @Override
  public double influence(double x) {
    return 9 * Math.exp(-2 * x) / 8 - 2 * Math.exp(-x) - x / 4 + 7.0 / 8;
  }
}
