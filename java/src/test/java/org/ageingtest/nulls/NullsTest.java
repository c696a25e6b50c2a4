package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.distribution.Distribution;
import org.ageingtest.distribution.Draws;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.nulls.Control.Approach;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.rounding.Imputation;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.Ebu;
import org.ageingtest.statistic.Hnrbue;
import org.ageingtest.statistic.SampleWise;
import org.ageingtest.statistic.TestStatistic;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The distributions that are made for a hypothesis, against those that are known. */
class NullsTest {
  private static final TestStatistic NBUE = Classical.NBUE;

  private static Nulls nulls(Control control) {
    return new Nulls(control, 1, Support.TWO_THREADS);
  }

  private static NullHypothesis hypothesis(Lifetimes data) {
    ExponentialRegression fit = new ExponentialRegression(data);
    return NullHypothesis.of(new Refitting(fit), fit.residuals(), AfterFailure.REMOVED);
  }

  @ParameterizedTest
  @EnumSource(CompleteSamples.class)
  void completeSamplesAreExponential(CompleteSamples samples) {
    // The least of 4 has the mean 1/4, or 1/16 of their total. Any one of them has the mean 1.
    SampleWise first = (y, from, to, scratch) -> y[from];
    SampleWise mean = (y, from, to, scratch) -> Vectors.mean(y, from, to);
    double[][] values =
        Support.TWO_THREADS.values(
            samples.of(4, List.of(first, mean)), Replicates.first(10_000, 1));
    double expected = samples == CompleteSamples.UNSORTED ? 1 : 0.25;
    assertEquals(expected, StatUtils.mean(values[0]), Support.Z * expected / 100);
    assertEquals(samples == CompleteSamples.RAW, StatUtils.variance(values[1]) > 1e-20);
  }

  @Test
  void samplesAreSortedOnlyIfNeeded() {
    assertEquals(CompleteSamples.UNSORTED, CompleteSamples.fastest(List.of(new Ebu())));
    assertEquals(CompleteSamples.UNIT_FREE, CompleteSamples.fastest(List.of(new Ebu(), NBUE)));
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 2001, 1_000_000})
  void nbueHasTheSpreadOfAMeanOfUniformsAtEverySize(int n) {
    NullDistribution found = nulls(Control.auto(3999)).of(NullHypothesis.complete(n), NBUE);
    double critical = 1.644854 / Math.sqrt(12.0 * (n - 1));
    Support.assertShare(0.05, found.tails(critical).upper(), 3999, n);
    Support.assertShare(0.05, found.tails(-critical).lower(), 3999, n);
  }

  @Test
  void aSkewedStatisticIsRescaledToTheDistributionOfItsOwnSize() {
    NullHypothesis large = NullHypothesis.complete(20_000);
    NullDistribution own = nulls(Control.inFull(3999)).of(large, new Hnrbue());
    NullDistribution rescaled = nulls(Control.auto(3999)).of(large, new Hnrbue());
    for (double tail : new double[] {0.05, 0.5, 0.95}) {
      Support.assertShare(tail, own.tails(rescaled.critical(tail)).upper(), 2000, tail);
    }
  }

  @Test
  void cohortsOfOtherSizesAreRescaledToTheData() {
    // Censoring at a constant rate leaves about 100 exponential spacings of these 200 units.
    CohortSampler trial =
        CohortSampler.trial(200, Distribution.EXPONENTIAL, 1, Double.POSITIVE_INFINITY);
    double[] values =
        Support.TWO_THREADS
            .values(trial.experiment(List.of(NBUE), 400), Replicates.first(2000, 1))[0];
    assertEquals(1, StatUtils.variance(values) * 12 * 400, Support.Z * Math.sqrt(2.0 / 2000));
  }

  @Test
  void groupsShareCompleteSamplesAndNothingElse() {
    Nulls nulls = nulls(Control.auto(99));
    Function<NullHypothesis, double[]> values =
        hypothesis -> nulls.jointly(hypothesis, List.of(NBUE)).get(0).values();
    assertSame(values.apply(NullHypothesis.complete(9)), values.apply(NullHypothesis.complete(9)));
    Lifetimes censored = Support.data("melanoma_survival");
    assertNotEquals(values.apply(hypothesis(censored))[0], values.apply(hypothesis(censored))[0]);
  }

  @Test
  void aFittedNormalHasTheMeanAndSpreadOfTheBootstrap() {
    NullHypothesis adjusted = hypothesis(Support.differing(new Random(1), 40, 6));
    NullDistribution bootstrap = nulls(Control.inFull(999)).of(adjusted, NBUE);
    NullDistribution normal = nulls(Control.normal()).of(adjusted, NBUE);
    assertEquals(new NormalNull(normal.plan(), bootstrap.mean(), bootstrap.sd()), normal);

    SimulatedNull drawn =
        nulls(new Control(Approach.AUTO, 9999, 199, 2e5)).jointly(adjusted, List.of(NBUE)).get(0);
    long pilot = drawn.plan().replicates();
    assertEquals(Basis.FITTED_NORMAL, drawn.plan().kind());
    assertEquals(9999, drawn.values().length);
    assertEquals(normal.mean(), drawn.mean(), Support.Z * normal.sd() * Math.sqrt(2.0 / pilot));
  }

  @Test
  void imputedDataStayWithinTheirIntervals() {
    Lifetimes data =
        Row.of(Row.between(0, 1), Row.between(1, 2).times(2), Row.censored(2).times(5));
    CohortSampler imputed =
        CohortSampler.imputing(new Imputation(new ExponentialRegression(data), 0));
    Cohort cohort = new Cohort();
    LongConsumer draw = imputed.drawers().apply(new Draws(1), cohort);
    for (int i = 0; i < 100; i++) {
      draw.accept(i);
      assertEquals(8, cohort.size());
      assertEquals(2, cohort.failuresAbove(data.scale()));
      assertEquals(2 * data.scale(), cohort.last());
    }
    assertEquals(3, imputed.first().failureCount());
  }
}
