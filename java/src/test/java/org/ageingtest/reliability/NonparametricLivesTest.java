package org.ageingtest.reliability;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.LivesTest.MIXED;
import static org.ageingtest.reliability.LivesTest.quantile;
import static org.ageingtest.reliability.LivesTest.survival;
import static org.ageingtest.reliability.Samples.lives;
import static org.ageingtest.reliability.Samples.models;
import static org.ageingtest.reliability.Samples.quantiles;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.Estimate;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/**
 * Quantiles, survival and the mean without a model, against order statistics and binomial limits.
 */
class NonparametricLivesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void aQuantileBelowTheFirstStepHasOnlyAnUpperLimit() {
    HazardModels models = models(failed(3), failed(5), failed(6), failed(9), failed(12));
    // The first of five lives exceeds the B1 life with probability 0.99^5, which is over 0.95.
    assertEquals(new Estimate(Double.NaN, 0, 3), quantile(models, "none", 0.01).interval());
    assertEquals(4, quantile(models, "none", 0.2).estimate());
    HazardModels tied = models(failed(3).times(50), failed(5), censored(9).times(49));
    assertEquals(new Estimate(3, 3, 3), quantile(tied, "none", 0.2).interval());
    HazardModels inspected = models(between(0, 2).times(50), between(2, 4), censored(4).times(49));
    assertEquals(new Estimate(Double.NaN, 0, 2), quantile(inspected, "none", 0.2).interval());
  }

  @Test
  void unitsThatEnterLaterBoundTheAgesBeforeThem() {
    HazardModels models =
        models(
            censored(2).times(5),
            censored(6).from(1).times(22),
            failed(5).from(1),
            censored(9).from(5.5).times(90));
    // The 28 units at risk just after age 1 are the most before the failure.
    assertEquals(
        Math.pow(0.05, 1 / 28.0),
        survival(lives(models, "none"), models.typicalUnit(), 0.5).low(),
        1e-7);
    assertEquals(
        Math.pow(0.05, 1 / 23.0),
        survival(lives(models, "none"), models.typicalUnit(), 3).low(),
        1e-7);
  }

  @Test
  void unitsThatWereInspectedOnceGetBinomialLimits() {
    HazardModels models =
        models(
            between(0, 1).times(10),
            censored(1).times(90),
            between(0, 2).times(30),
            censored(2).times(70),
            between(0, 3).times(60),
            censored(3).times(40));
    Answer found = survival(lives(models, "none"), models.typicalUnit(), 2);
    assertEquals(
        new BetaDistribution(70, 31).inverseCumulativeProbability(0.05), found.low(), 1e-6);
    assertEquals(
        new BetaDistribution(71, 30).inverseCumulativeProbability(0.95), found.high(), 1e-6);
    assertEquals(
        new Estimate(2.5, 2, 3),
        quantile(models, "none", 0.45).interval().map(age -> Math.rint(1e3 * age) / 1e3));
  }

  @Test
  void aBestModelThatDoesNotFitGivesWayToTheKaplanMeierEstimate() {
    Textbook three = Textbook.weibull(9, 1).mixedWith(0.5, Textbook.weibull(9, 10));
    Row[] rows = quantiles(three.mixedWith(0.4, Textbook.weibull(6, 100)), 100, INFINITY);
    HazardModels models = models(rows);
    Answer median = quantile(models, "auto", 0.5);
    assertEquals("none", median.model().name());
    assertTrue(median.model().contradicted() && median.model().fit().orElseThrow() < 0.05);
    // The rows descend. The 90% interval for a median of 100 is from the 42nd value to the 59th.
    assertEquals(
        new Estimate(rows[49].time() / 2 + rows[50].time() / 2, rows[58].time(), rows[41].time()),
        median.interval());
    Answer survival = survival(lives(models, "none"), models.typicalUnit(), 30);
    assertEquals(0.6, survival.estimate(), 1e-12);
    assertEquals(
        new BetaDistribution(60, 41).inverseCumulativeProbability(0.05), survival.low(), 1e-7);
    assertEquals(
        new BetaDistribution(61, 40).inverseCumulativeProbability(0.95), survival.high(), 1e-7);
    assertEquals(
        new Estimate(1, 1, 1), survival(lives(models, "none"), models.typicalUnit(), 0).interval());
  }

  @Test
  void aNonparametricMeanIsTheAreaUnderTheCurveAndUnderItsBand() {
    Row[] rows = quantiles(MIXED, 20, INFINITY);
    Answer mean = lives(models(rows), "none").summary(jobs -> {}).mean();
    double[] ages =
        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(rows).mapToDouble(Row::time))
            .sorted()
            .toArray();
    double low = 0;
    double high = 0;
    for (int k = 0; k < 20; k++) {
      double width = ages[k + 1] - ages[k];
      low += width * new BetaDistribution(20 - k, k + 1).inverseCumulativeProbability(0.05);
      high +=
          width * (k == 0 ? 1 : new BetaDistribution(21 - k, k).inverseCumulativeProbability(0.95));
    }
    assertArrayEquals(
        new double[] {StatUtils.sum(ages) / 20, low, high},
        new double[] {mean.estimate(), mean.low(), mean.high()},
        1e-5);
    HazardModels cutShort = models(quantiles(MIXED, 20, 90));
    Answer unknown = lives(cutShort, "none").summary(jobs -> {}).mean();
    assertTrue(Double.isNaN(unknown.estimate()) && unknown.low() > 0 && unknown.high() == INFINITY);
    assertTrue(
        Double.isNaN(survival(lives(cutShort, "none"), cutShort.typicalUnit(), 95).estimate()));
  }
}
