package org.ageingtest.statistic;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.statistic.TestStatistic.Trait;

/**
 * Exponential better than used in Laplace transform order: D = A(beta) / (s + 1) - W, where A(r) =
 * mean(1 - exp(-r y)) / r and W = (A(s) - A(beta)) / (beta - s).
 *
 * <p>Mahmoud and Mansour (2019), measure zeta, after removing the scale and dividing by s beta (s +
 * 1) (beta - s).
 *
 * <p>W as written cancels when beta is near s. With a(r) = (1 - exp(-r y)) / r, the smaller rate
 * {@code low}, the larger {@code high} and their difference {@code gap}, its term is also (a(low) -
 * exp(-low y) a(gap)) / high. That cancels only if both rates are tiny, where a series takes over.
 */
public final class Ebul extends TestStatistic implements CurveStatistic, MeanOfTerms {
  /** Smaller rates give the same a(r) as this one, which is safe to divide by. */
  private static final double NEGLIGIBLE = 1e-30;

  private static final double TINY = 1e-3;

  private final double s;
  private final double beta;
  private final double low;
  private final double gap;
  private final double high;
  private final double onP;
  private final double onR;

  public Ebul(double s, double beta) {
    super(variance(s, beta), Math.max(s, beta) < TINY ? 10 : 1, Trait.UNORDERED, Trait.UNSAFE_SIGN);
    this.s = s;
    this.beta = beta;
    low = Math.max(Math.min(s, beta), NEGLIGIBLE);
    gap = Math.max(Math.abs(beta - s), NEGLIGIBLE);
    high = low + gap;
    // With p = low a(low) and r = (1 - p) gap a(gap), beta a(beta) is p, or p + r if beta is high.
    double weightA = 1 / ((s + 1) * (beta > s ? high : low));
    onP = weightA - 1 / (low * high);
    onR = (beta > s ? weightA : 0) + 1 / (gap * high);
  }

  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    double[] terms = terms(batch.values(), batch.length(), batch.largest(), scratch);
    for (int k = 0; k < batch.count(); k++) {
      out[k] = batch.mean(terms, k);
    }
  }

  @Override
  public double evaluate(KaplanMeier curve, Scratch scratch) {
    double end = curve.end();
    double rate = curve.tailRate();
    double tailA = Math.exp(-beta * end) / (beta + rate);
    double tailW = Math.exp(-low * end) * (a(gap, end) + 1 / (low + rate)) / (high + rate);
    return curve.expect(terms(curve.times(), curve.steps(), end, scratch))
        + curve.tailMass() * (tailA / (s + 1) - tailW);
  }

  private static double variance(double s, double beta) {
    double product = (s + 1) * (s + 1) * (beta + 1);
    return (1 + s + beta + 2 * s * s * beta * beta)
        / (product * product * (2 * s + 1) * (2 * beta + 1) * (s + beta + 1));
  }

  @Override
  public double influence(double x) {
    return term(x) + (x - 1) / ((beta + 1) * (s + 1) * (s + 1));
  }

  private double[] terms(double[] y, int length, double largest, Scratch scratch) {
    double[] terms = scratch.first(length);
    if (high < TINY) {
      for (int i = 0; i < length; i++) {
        terms[i] = term(y[i]);
      }
      return terms;
    }
    double[] atGap = scratch.second(length);
    Decay.apply(y, length, largest, low, terms);
    Decay.apply(y, length, largest, gap, atGap);
    combine(terms, atGap, length, onP, onR);
    return terms;
  }

  private static void combine(double[] atLow, double[] atGap, int length, double onP, double onR) {
    for (int i = 0; i < length; i++) {
      double p = atLow[i];
      atLow[i] = onP * p + onR * ((1 - p) * atGap[i]);
    }
  }

  @Override
  public double term(double y) {
    return a(beta > s ? high : low, y) / (s + 1) - w(y);
  }

  private double w(double y) {
    if (high * y > 0.1) {
      return (a(low, y) - Math.exp(-low * y) * a(gap, y)) / high;
    }
    // The sum over k of (-1)^k y^(k+2) / (k+2)! times (low^k + low^(k-1) high + ... + high^k).
    double factor = y * y / 2;
    double lowPower = 1;
    double powers = 1;
    double sum = factor;
    for (int k = 1; k <= 10; k++) {
      factor *= -y / (k + 2);
      lowPower *= low;
      powers = powers * high + lowPower;
      sum += factor * powers;
    }
    return sum;
  }

  private static double a(double rate, double y) {
    return -Math.expm1(-rate * y) / rate;
  }
}
