package org.ageingtest.statistic;

import java.util.OptionalDouble;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.statistic.TestStatistic.Trait;

/**
 * Better mean residual life at age t0: D = 1 - 2 mean(exp(-y)), on the residual lives at t0.
 *
 * <p>Alwasel and El-Bassiouny, measure (2.3), after removing the scale. The exponential
 * distribution has no memory, so m residual lives have the null distribution of a sample of size m.
 */
public final class Bmrl extends TestStatistic implements CurveStatistic, MeanOfTerms {
  private final double t0;

  public Bmrl(double t0) {
    super(1.0 / 12, 1, Trait.UNORDERED);
    this.t0 = t0;
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] q = Decay.of(batch, 1, scratch);
    for (int k = 0; k < batch.count(); k++) {
      out[k] = 2 * batch.mean(q, k) - 1;
    }
  }

  @Override
  public double evaluate(KaplanMeier curve, Scratch scratch) {
    return 2 * Decay.laplace(curve, 1, scratch) - 1;
  }

  @Override
  public double term(double y) {
    return 1 - 2 * Math.exp(-y);
  }

  @Override
  public OptionalDouble age() {
    return OptionalDouble.of(t0);
  }

  @Override
  public double influence(double x) {
    return Classical.NBUE.influence(x);
  }
}
