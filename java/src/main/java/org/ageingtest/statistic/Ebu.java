package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.statistic.TestStatistic.Trait;

/**
 * Exponential better than used: D = mean((y + 1/2) exp(-y)) - 1/2.
 *
 * <p>Abu-Youssef's statistic (2.8), after removing the scale. It is EBUL at s = beta = 1, with one
 * exponential where that takes two.
 */
public class Ebu extends TestStatistic implements CurveStatistic, MeanOfTerms {
  private static final Ebul AS_EBUL = new Ebul(1, 1);

  public Ebu() {
    super(5.0 / 1728, 1, Trait.UNORDERED, Trait.UNSAFE_SIGN);
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] y = batch.values();
    double[] terms = Decay.of(batch, 1, scratch);
    int length = batch.length();
    for (int i = 0; i < length; i++) {
      terms[i] = (y[i] + 0.5) * (1 - terms[i]);
    }
    for (int k = 0; k < batch.count(); k++) {
      out[k] = batch.mean(terms, k) - 0.5;
    }
  }

  @Override
  public double evaluate(KaplanMeier curve, Scratch scratch) {
    return AS_EBUL.evaluate(curve, scratch);
  }

  @Override
  public double term(double y) {
    return (y + 0.5) * Math.exp(-y) - 0.5;
  }

  @Override
  public double influence(double x) {
    return (x + 0.5) * Math.exp(-x) - 0.5 + (x - 1) / 8;
  }
}
