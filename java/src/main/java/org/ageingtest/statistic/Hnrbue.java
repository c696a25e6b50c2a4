package org.ageingtest.statistic;

import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.statistic.TestStatistic.Trait;

/**
 * Harmonic new renewal better than used in expectation, in the sense that the equilibrium
 * distribution is HNBUE: D = 1/2 - w mean(1 - exp(-y / w)), where w = mean(y^2) / 2 is that
 * distribution's mean.
 *
 * <p>Mahmoud and Diab (2007), measure (2.1), with w as the scale and the sign that makes ageing
 * positive. With the plain mean as the scale, power against Weibull(1.5) at n = 20 is 0.01, not
 * 0.31.
 */
public final class Hnrbue extends TestStatistic implements CurveStatistic {
  public Hnrbue() {
    super(1.0 / 48, 1, Trait.UNORDERED, Trait.UNSAFE_SIGN);
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] y = batch.values();
    int length = batch.length();
    double[] terms = scratch.first(length);
    double[] scaled = scratch.second(length);
    System.arraycopy(y, 0, scaled, 0, length);
    for (int k = 0; k < batch.count(); k++) {
      out[k] = Vectors.dot(y, y, batch.from(k), batch.to(k)) / batch.size(k) / 2;
      Vectors.scale(scaled, batch.from(k), batch.to(k), 1 / out[k]);
    }
    // w is at least 1/2, as the mean is 1.
    Decay.apply(scaled, length, 2 * batch.largest(), 1, terms);
    for (int k = 0; k < batch.count(); k++) {
      out[k] = 0.5 - out[k] * batch.mean(terms, k);
    }
  }

  @Override
  public double evaluate(KaplanMeier curve, Scratch scratch) {
    double[] t = curve.times();
    double[] mass = curve.masses();
    double w = curve.tailMass() * (curve.end() + 1 / curve.tailRate()) / curve.tailRate();
    for (int j = 0; j < curve.steps(); j++) {
      w += mass[j] * t[j] * t[j] / 2;
    }
    return 0.5 - Decay.laplace(curve, 1 / w, scratch);
  }

  @Override
  public double influence(double x) {
    return Math.expm1(-x) + x * (6 - x) / 8;
  }
}
