package org.ageingtest.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.sample.Chance;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;

/**
 * The likelihood of hazards that are proportional across cells and have a given shape. On that
 * shape's clock the times are exponential, so one {@link Regression} serves every shape.
 *
 * <p>A failure in an interval of z mean lifetimes has the slope and curvature, in the log rate, of
 * G = (z / (2 sinh(z / 2)))^2 exact failures where G - z / (exp(z) - 1) are expected. Refitting on
 * these working totals is Newton's method.
 */
final class Likelihood {
  private static final int MOST_ROUNDS = 300;

  /** Nearly every unit fails in an interval of this many mean lifetimes. */
  private static final double CERTAIN = 30;

  private final Lifetimes data;
  private final Regression regression;

  /**
   * On the clock, each row's time that is known to be survived, and its interval, if any has one.
   */
  private final IntToDoubleFunction survived;

  private final double[] widths;

  /** The sum of the log hazards of the clock at the exact failures. */
  private final double shaped;

  Likelihood(Lifetimes data, Regression regression, HazardModel.Clock clock) {
    this.data = data;
    this.regression = regression;
    double scale = data.scale();
    IntToDoubleFunction known = i -> clock.between(data.entry(i) * scale, data.lower(i) * scale);
    // Only intervals take many rounds, which are worth the memory.
    widths = new double[data.imprecise() ? data.rows() : 0];
    Arrays.setAll(widths, i -> clock.between(data.lower(i) * scale, data.time(i) * scale));
    double[] kept = IntStream.range(0, widths.length).mapToDouble(known).toArray();
    survived = data.imprecise() ? i -> kept[i] : known;
    double sum = 0;
    for (int i = 0; i < data.rows(); i++) {
      boolean exact = data.failed(i) && !data.imprecise(i);
      sum += exact ? data.count(i) * clock.logHazard(data.time(i) * scale) : 0;
    }
    shaped = sum;
  }

  /**
   * Fits the rates, and returns the log likelihood up to a constant, or NaN if it has no maximum.
   */
  double maximise() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Interrupts.check();
      double[] before = data.imprecise() ? regression.rates().clone() : new double[0];
      total(round == 0);
      if (!regression.fit()) {
        return Double.NaN;
      }
      if (!data.imprecise() || (round > 0 && moved(before) < 1e-13 * data.failures())) {
        break;
      }
    }
    return value();
  }

  /** How far the last round moved the rates, as about twice its gain in log likelihood. */
  private double moved(double[] before) {
    double sum = 0;
    for (int c = 0; c < before.length; c++) {
      double change = before[c] > 0 ? regression.rates()[c] / before[c] - 1 : 0;
      sum += regression.expected()[c] * change * change;
    }
    return sum;
  }

  private void total(boolean first) {
    regression.clear();
    for (int i = 0; i < data.rows(); i++) {
      double failures = data.failed(i) ? 1 : 0;
      double exposure = survived.applyAsDouble(i);
      if (data.imprecise(i)) {
        double width = widths[i];
        double z = first ? 0 : Math.min(CERTAIN, regression.rates()[data.cell(i)] * width);
        double expected = z < 1e-5 ? 1 : z / Chance.of(z) - z;
        failures = z < 1e-5 ? 1 : expected * (expected + z);
        exposure += width * (z < 1e-5 ? 0.5 : (failures - expected) / z);
      }
      regression.failures[data.cell(i)] += failures * data.count(i);
      regression.exposure[data.cell(i)] += exposure * data.count(i);
    }
  }

  private double value() {
    double[] rates = regression.rates();
    double sum = shaped;
    if (!data.imprecise()) {
      for (int c = 0; c < rates.length; c++) {
        double failures = regression.failures[c];
        sum += (failures > 0 ? failures * Math.log(rates[c]) : 0) - regression.expected()[c];
      }
      return sum;
    }
    for (int i = 0; i < data.rows(); i++) {
      double rate = rates[data.cell(i)];
      double term = -rate * survived.applyAsDouble(i);
      if (data.failed(i)) {
        term += Math.log(data.imprecise(i) ? Chance.of(rate * widths[i]) : rate);
      }
      sum += term * data.count(i);
    }
    return sum;
  }
}
