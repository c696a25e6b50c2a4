package org.ageingtest.nulls;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.inference.Route;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.sample.Batch;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectionBootstrapTest {
  private static final int REPLICATES = 2000;

  /**
   * Counts the failures past an age, in a sample in which some unit outlives them. Its centre is
   * minus the sample size, so that it cannot be mistaken for a count.
   */
  private record FailureCount(OptionalDouble age) implements Statistic {
    @Override
    public void evaluate(Batch batch, Scratch scratch, double[] out) {
      IntStream.range(0, batch.count()).forEach(k -> out[k] = batch.size(k) - 1);
    }

    @Override
    public void evaluate(Batch batch, Scratch scratch, double[] out, int size) {
      evaluate(batch, scratch, out);
    }

    @Override
    public double centre(int n) {
      return -n;
    }
  }

  private static final Statistic FAILURES = new FailureCount(OptionalDouble.empty());

  private static InspectionBootstrap bootstrap(Row... rows) {
    return new InspectionBootstrap(new ExponentialRegression(Row.of(rows)));
  }

  private static double[][] run(Experiment experiment, int replicates) {
    return new Simulator(1).values(experiment, Replicates.first(replicates, 1));
  }

  /** Checks the failures of the replicates against a sum of binomial counts. */
  private static void assertBinomial(InspectionBootstrap study, int[] units, double[] timesAtRisk) {
    double rate = study.fit().rate(0) * study.fit().data().scale();
    double mean = 0;
    double variance = 0;
    for (int k = 0; k < units.length; k++) {
      double survival = Math.exp(-rate * timesAtRisk[k]);
      mean += units[k] * (1 - survival);
      variance += units[k] * survival * (1 - survival);
    }
    double[] counts = run(study.experiment(List.of(FAILURES), 50), REPLICATES)[0];
    assertEquals(mean, StatUtils.mean(counts), Support.Z * Math.sqrt(variance / REPLICATES));
    assertEquals(1, StatUtils.variance(counts) / variance, Support.Z * Math.sqrt(2.0 / REPLICATES));
  }

  @Test
  void eachUnitIsFoundFailedWithTheProbabilityOfItsOwnInspection() {
    InspectionBootstrap study =
        bootstrap(
            between(0, 10).times(12),
            censored(10).times(30),
            between(20, 50).from(20).times(25),
            censored(50).from(20).times(40),
            censored(45));
    assertBinomial(study, new int[] {42, 65, 1}, new double[] {10, 30, 45});
  }

  @Test
  void aUnitKeepsBothItsInspectionsOrIsObservedUntilTheStudyEnds() {
    InspectionBootstrap study =
        bootstrap(between(10, 20).times(40), failed(9).from(8).times(30), censored(30).times(60));
    assertBinomial(study, new int[] {40, 30, 60}, new double[] {20, 22, 30});
  }

  @Test
  void aReplicateWithTooFewFailuresIsDrawnAgain() {
    InspectionBootstrap study = bootstrap(between(0, 1).times(3), censored(2).times(40));
    assertEquals(3, StatUtils.min(run(study.experiment(List.of(FAILURES), 4), 200)[0]));
  }

  @Test
  void theObservedStatisticIsItsMeanOverFailureTimesDrawnWithinTheIntervals() {
    InspectionBootstrap study =
        bootstrap(between(0, 1).times(4), between(0, 3).times(5), censored(4).times(2));
    double rate = study.fit().rate(0) * study.fit().data().scale();
    Random random = new Random(1);
    DoubleFunction<Row> imputed =
        end -> failed(-Math.log1p(random.nextDouble() * Math.expm1(-rate * end)) / rate);
    double[] slow = new double[REPLICATES];
    for (int k = 0; k < REPLICATES; k++) {
      Row[] rows = new Row[10];
      Arrays.setAll(rows, i -> i < 9 ? imputed.apply(i < 4 ? 1 : 3) : censored(4).times(2));
      slow[k] = Support.statistic(Row.of(rows), TestSpec.of(AgeingTest.NBUE), Route.SPACINGS);
    }
    double[] means = run(study.imputationsOfData(List.of(Classical.NBUE), 10), 500)[0];
    double error =
        Math.sqrt(StatUtils.variance(slow) / REPLICATES + StatUtils.variance(means) / 500);
    assertEquals(StatUtils.mean(slow), StatUtils.mean(means), Support.Z * error);
    // A Latin hypercube of eight does much better than eight independent imputations.
    assertTrue(StatUtils.variance(means) < StatUtils.variance(slow) / 16);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6000})
  void aStatisticWithAnAgeCountsOnlyTheFailuresPastIt(int late) {
    InspectionBootstrap study =
        bootstrap(between(0, 1).times(4), between(2, 3).times(late), censored(4).times(2));
    List<Statistic> statistics =
        List.of(
            new FailureCount(OptionalDouble.of(1.5)),
            FAILURES,
            new FailureCount(OptionalDouble.of(3.5)));
    double[][] values = run(study.imputationsOfData(statistics, 7), 2);
    assertArrayEquals(new double[][] {{late, late}, {late + 4, late + 4}, {-7, -7}}, values);
  }

  @Test
  void theHypothesisCountsTheWorkOfEveryImputation() {
    InspectionBootstrap alike = bootstrap(between(0, 1).times(4), censored(2).times(6));
    // The six survivors are one subject, and the two rows add one each.
    double oneImputation = CohortSampler.UNIT_COST * 6;
    NullHypothesis hypothesis = alike.hypothesis(5);
    assertEquals(
        new Facts(5, Facts.Ending.ONE_INSPECTION, 0, Facts.Rates.ONE, 16 * oneImputation),
        hypothesis.facts());
    assertEquals(5, hypothesis.size());
    assertEquals(
        16 * oneImputation + 8 * 5,
        hypothesis.study().get().experiment(List.of(FAILURES), 5).cost());
    InspectionBootstrap differing =
        bootstrap(
            between(0, 1).times(4).at(0),
            between(0, 1).times(4).at(1),
            censored(2).at(0),
            censored(2).at(1));
    Facts facts = differing.hypothesis(9).facts();
    assertEquals(Facts.Rates.FITTED, facts.rates());
    assertEquals(16 * (CohortSampler.UNIT_COST * 10 + differing.fit().cost()), facts.drawingCost());
  }
}
