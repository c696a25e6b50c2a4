package org.ageingtest.published;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.statistic.Decay;
import org.ageingtest.statistic.Ebul;
import org.ageingtest.statistic.Scratch;

/**
 * Mahmoud and Mansour (2019), (7) and (11): zeta over the squared mean of the times, where zeta = s
 * (beta mu + 1) (1 - phi(beta)) - beta (s mu + 1) (1 - phi(s)).
 */
public record PublishedEbul(double s, double beta) implements CensoredStatistic {
  public PublishedEbul {
    if (s == beta) {
      throw Kind.UNSUPPORTED.because(
          "`s` and `beta` are both %s, where the published statistic is always 0. Make them differ,"
              + " or use `form = \"invariant\"`.",
          s);
    }
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] atS = Decay.of(batch, s, scratch);
    double[] atBeta = scratch.second(batch.length());
    Decay.apply(batch.values(), batch.length(), batch.largest(), beta, atBeta);
    for (int k = 0; k < batch.count(); k++) {
      double mean = batch.mean(batch.values(), k);
      out[k] = zeta(mean, batch.mean(atS, k), batch.mean(atBeta, k)) / mean / mean;
    }
  }

  @Override
  public double evaluate(PrintedCurve curve) {
    double mean = 0;
    for (int i = 0; i < curve.size(); i++) {
      mean += curve.time(i) / curve.size();
    }
    return zeta(curve.mean(), 1 - curve.transform(s), 1 - curve.transform(beta)) / mean / mean;
  }

  /** Equation (10), which is the invariant form's variance without that form's divisor. */
  @Override
  public double printedVariance(Cohort cohort) {
    return divisor() * divisor() * new Ebul(s, beta).nullVariance();
  }

  @Override
  public double tolerance() {
    return Math.abs(divisor()) * new Ebul(s, beta).tolerance();
  }

  private double divisor() {
    return s * beta * (s + 1) * (beta - s);
  }

  private double zeta(double mean, double decayAtS, double decayAtBeta) {
    return s * (beta * mean + 1) * decayAtBeta - beta * (s * mean + 1) * decayAtS;
  }
}
