package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.ageingtest.Support;
import org.ageingtest.model.cox.CoxWeightErrors;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class NullHypothesisTest {
  private static double[] draw(NullHypothesis hypothesis, NullPlan plan) {
    Experiment experiment =
        hypothesis.experiment(plan, List.of(Classical.NBUE), CompleteSamples.UNIT_FREE);
    return new Simulator(1).values(experiment, Replicates.first(4000, 1))[0];
  }

  @Test
  void theErrorsOfCoxsWeightsAreStretchedToTheSizeOfTheData() {
    // The first half of the spacings are multiplied by exp(0.1 × 2), and the rest are divided by
    // it.
    CoxWeightErrors errors =
        new CoxWeightErrors(
            new double[] {0.5, 1}, new double[] {0.2, 0}, new double[2][1], new double[0], 0.25);
    NullHypothesis hypothesis = NullHypothesis.complete(160).with(errors);
    assertEquals(0.25, hypothesis.facts().roughness());
    double[] fast = draw(hypothesis, new NullPlan(NullPlan.Basis.FIRST_ORDER, 160, 4000, 40, ""));
    Random random = new Random(1);
    double[] slow = new double[4000];
    for (int k = 0; k < slow.length; k++) {
      double[] sample = new double[40];
      for (int j = 0; j < 40; j++) {
        double spacing = random.nextExponential() * Math.exp(j < 20 ? 0.2 : -0.2);
        sample[j] = (j > 0 ? sample[j - 1] : 0) + spacing / (40 - j);
      }
      slow[k] = Support.statistic(sample, TestSpec.of(AgeingTest.NBUE));
    }
    double error = Math.sqrt(2 * StatUtils.variance(slow) / slow.length);
    assertEquals(StatUtils.mean(slow), StatUtils.mean(fast), Support.Z * error);
  }

  @Test
  void theBootstrapOfACompleteSampleHasItsExactNullDistribution() {
    NullHypothesis hypothesis = NullHypothesis.complete(20);
    double[] bootstrap = draw(hypothesis, new NullPlan(NullPlan.Basis.BOOTSTRAP, 20, 4000));
    // NBUE's statistic is the mean of 19 uniform variables, less 1/2.
    assertEquals(1, StatUtils.variance(bootstrap) * 12 * 19, Support.Z * Math.sqrt(2.0 / 4000));
  }

  @Test
  void aShapeIsFirstLookedAtWhenTwentyFiveReplicatesAreExpectedInTheTail() {
    assertEquals(new Stopping(0.05, 499, 50), Stopping.verdict(0.05));
    assertEquals(2499, Stopping.verdict(0.01).first());
  }
}
