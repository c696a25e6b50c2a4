package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.family.Draws;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.nulls.CompleteSamples.Samples;
import org.ageingtest.nulls.Control.Approach;
import org.ageingtest.record.AfterFailure;
import org.ageingtest.record.Imputation;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.Ebu;
import org.ageingtest.statistic.Hnrbue;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Nbue;
import org.ageingtest.statistic.SampleWise;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The distributions that are made for a hypothesis, against those that are known. */
class NullsTest {
  private static final Measure NBUE = new Nbue();

  private static Nulls nulls(Control control) {
    return new Nulls(control, 1, Support.TWO_THREADS);
  }

  private static NullHypothesis hypothesis(Lifetimes data) {
    ConstantHazards fit = new ConstantHazards(data);
    return NullHypothesis.of(fit, fit.residuals(), AfterFailure.REMOVED);
  }

  @ParameterizedTest
  @EnumSource(Samples.class)
  void completeSamplesAreExponential(Samples samples) {
    // The least of 4 has the mean 1/4, or 1/16 of their total. Any one of them has the mean 1.
    SampleWise first = (y, from, to, scratch) -> y[from];
    SampleWise mean = (y, from, to, scratch) -> Batch.mean(y, from, to);
    double[][] values =
        Support.TWO_THREADS.values(
            new CompleteSamples(4, List.of(first, mean), samples), Replicates.first(10_000, 1));
    double expected = samples == Samples.UNSORTED ? 1 : 0.25;
    assertEquals(expected, StatUtils.mean(values[0]), Support.Z * expected / 100);
    assertEquals(samples == Samples.RAW, StatUtils.variance(values[1]) > 1e-20);
  }

  @Test
  void samplesAreSortedOnlyIfNeeded() {
    assertEquals(Samples.UNSORTED, Samples.fastest(List.of(new Ebu())));
    assertEquals(Samples.UNIT_FREE, Samples.fastest(List.of(new Ebu(), NBUE)));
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
    Trial trial = new Trial(200, Population.exponential(), 1, Double.POSITIVE_INFINITY);
    double[] values =
        Support.TWO_THREADS
            .values(new SampledCohorts(trial, List.of(NBUE), 400), Replicates.first(2000, 1))[0];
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
    assertInstanceOf(NullPlan.FittedNormal.class, drawn.plan());
    assertEquals(9999, drawn.values().length);
    assertEquals(normal.mean(), drawn.mean(), Support.Z * normal.sd() * Math.sqrt(2.0 / pilot));
  }

  @Test
  void theCheckFindsTheTrueLevelOfANormalApproximation() {
    // At n = 3, D + 1/2 of NBUE is the mean of two uniforms, and its normal limit has sd 1/6.
    NullHypothesis three = NullHypothesis.complete(3);
    NormalNull limit = (NormalNull) nulls(Control.normal()).of(three, NBUE);
    Tails levels = NormalCheck.levels(limit, three, NBUE, 0.05, Support.TWO_THREADS);
    double exact = Math.pow(1 - 2 * 1.644854 / 6, 2) / 2;
    Support.assertShare(exact, levels.upper(), 3999, "upper");
    Support.assertShare(exact, levels.lower(), 3999, "lower");

    // With its true spread, that of sqrt(1/24), only the triangle's shape is left.
    NormalNull fitted = new NormalNull(new NullPlan.FittedNormal(3, 999), 7, 7);
    levels = NormalCheck.levels(fitted, three, NBUE, 0.05, Support.TWO_THREADS);
    exact = Math.pow(1 - 2 * 1.644854 / Math.sqrt(24), 2) / 2;
    Support.assertShare(exact, levels.upper(), 3999, "upper");
    Support.assertShare(exact, levels.lower(), 3999, "lower");
  }

  @Test
  void imputedDataStayWithinTheirIntervals() {
    Lifetimes data =
        Row.of(Row.between(0, 1), Row.between(1, 2).times(2), Row.censored(2).times(5));
    ImputedData imputed = new ImputedData(new Imputation(new ConstantHazards(data), 0));
    Cohort cohort = new Cohort(imputed.subjects());
    Runnable draw = imputed.drawer(new Draws(Draws.stream(1)), cohort);
    for (int i = 0; i < 100; i++) {
      draw.run();
      assertEquals(8, cohort.size());
      assertEquals(2, cohort.failuresAbove(data.scale()));
      assertEquals(2 * data.scale(), cohort.last());
    }
    assertEquals(4, Row.handedOver(1, imputed::first).size());
    assertEquals(Row.handedOver(1, imputed::first), Row.handedOver(1, imputed::first));
    assertEquals(3, imputed.first().failureCount());
  }
}
