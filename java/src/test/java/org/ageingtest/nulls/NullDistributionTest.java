package org.ageingtest.nulls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ageingtest.Listed;
import org.ageingtest.Support;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.Classical;
import org.ageingtest.statistic.Kochar;
import org.ageingtest.statistic.Statistic;
import org.junit.jupiter.api.Test;

/** Each kind of distribution, on replicates that are given. */
class NullDistributionTest {
  private static SimulatedNull of(NullPlan plan, Statistic statistic, double... values) {
    return SimulatedNull.of(
            plan,
            new Simulation(Listed.of(values), 0, Support.TWO_THREADS),
            List.of(statistic),
            plan.replicates())
        .get(0);
  }

  @Test
  void countsTiesAndTheObservedValueInBothTails() {
    SimulatedNull simulated = Listed.distributions(new double[] {3, 1, 2, 2 + 1e-12, 7}).get(0);
    assertEquals(new Tails(5.0 / 6, 4.0 / 6), simulated.tails(2 - 1e-12));
    assertEquals(new Tails(5.0 / 6, 4.0 / 6), simulated.tails(2 + 2e-12));
    assertEquals(new Tails(1.0 / 6, 1), simulated.tails(8));
    assertArrayEquals(new int[] {2, 5, 4, 4, 1}, simulated.ranks().asLarge());
    assertArrayEquals(new int[] {4, 1, 3, 3, 5}, simulated.ranks().asSmall());
    assertEquals(3, simulated.critical(2.0 / 6));
    assertEquals(3, simulated.mean(), 1e-9);
    assertEquals(Math.sqrt(22 / 4.0), simulated.sd(), 1e-9);
  }

  @Test
  void countsMoreReplicatesThanItHolds() {
    SimulatedNull simulated = of(new NullPlan(Basis.EXACT, 3, 400_000), Classical.NBUE, 1, 2, 3, 4);
    assertEquals(new Tails(200_001 / 400_001.0, 300_001 / 400_001.0), simulated.tails(3));
    assertEquals(2.5, simulated.mean());
  }

  @Test
  void aRescaledValueMovesWithTheSpreadAndLosesItsSkewness() {
    NullPlan plan = new NullPlan(Basis.RESCALED, 400, 2, 100, "");
    // Kochar's statistic is not nearly normal, and moves with its centre, 2.25 / (n + 3).
    assertArrayEquals(
        new double[] {2.25 / 403 + (1 - 2.25 / 103) / 2, 2.25 / 403 - 2.25 / 206},
        of(plan, new Kochar(), 1, 0).values(),
        1e-14);
    // NBUE's standard deviation halves, and the values move half way to the normal's quartiles.
    double quartile = 0.6744897502 / Math.sqrt(12 * 400);
    assertArrayEquals(
        new double[] {(0.5 + quartile) / 2, (0 - quartile) / 2},
        of(plan, Classical.NBUE, 1, 0).values(),
        1e-10);
  }

  @Test
  void scoresAreThoseOfTheQuantiles() {
    // However few the replicates, scores take 999: here 0, 1, ..., 998.
    double[] values = IntStream.range(0, 999).asDoubleStream().toArray();
    Scores scores = of(new NullPlan(Basis.EXACT, 3, 9), Classical.NBUE, values).scores();
    assertArrayEquals(new double[] {12, 66, 226, 499, 772, 932, 986}, scores.knots());
    for (double[] pair :
        new double[][] {{499, 0}, {852, 1.125}, {1040, 3}, {-42, -3}, {146, -1.125}}) {
      assertEquals(pair[1], scores.score(pair[0]), 1e-12);
      assertEquals(pair[0], scores.value(pair[1]), 1e-10);
    }
    assertArrayEquals(new double[] {1, 1.001, 4}, Scores.of(new double[] {1, 1, 4}).knots(), 1e-12);
  }

  @Test
  void aNormalThatWasEstimatedHasStudentsTails() {
    NormalNull known = new NormalNull(new NullPlan(Basis.NORMAL_LIMIT, 9, 0), 1, 2);
    assertEquals(0.025, known.tails(1 + 2 * 1.959964).upper(), 1e-8);
    assertEquals(0.975, known.tails(1 + 2 * 1.959964).lower(), 1e-8);
    assertEquals(1 + 2 * 1.959964, known.critical(0.025), 1e-6);
    assertEquals(-1.5, known.scores().score(-2), 1e-14);
    // The 97.5% point of t on 3 degrees of freedom is 3.182446.
    NormalNull fitted = new NormalNull(new NullPlan(Basis.FITTED_NORMAL, 9, 4), 1, 2);
    double critical = 1 + 2 * 3.182446 * Math.sqrt(1.25);
    assertEquals(critical, fitted.critical(0.025), 1e-5);
    assertEquals(0.025, fitted.tails(critical).upper(), 1e-7);
    assertTrue(known.tails(1e9).upper() > 0);
  }

  @Test
  void aCriticalRankHasTheTailBeyondIt() {
    // 50 of 999 lie at or beyond it, and the binomial standard deviation of that count is 6.9.
    double sd = Math.sqrt(999 * 0.05 * 0.95);
    assertEquals(new Quantile(935, 949, 963, sd / 28), Quantile.upper(0.05, 999));
    assertEquals(new Quantile(35, 49, 63, sd / 28), Quantile.lower(0.05, 999));
    assertArrayEquals(
        new int[] {16, 18, 18, 0, 0, 2},
        Quantile.ranks(List.of(Quantile.upper(0.05, 19), Quantile.lower(0.05, 19))));
    assertTrue(
        assertThrows(InputException.class, () -> Quantile.upper(0.05, 18))
            .getMessage()
            .contains("at least 20"));
  }

  @Test
  void aHistogramLeavesOutAThousandthOfEachTail() {
    double[] values = IntStream.rangeClosed(1, 1003).asDoubleStream().toArray();
    Histogram histogram = Listed.distributions(values).get(0).histogram();
    double[] density = new double[50];
    Arrays.setAll(density, bin -> (bin == 49 ? 21 : 20) / 20.0 / 1003);
    assertArrayEquals(new double[] {2, 1002}, new double[] {histogram.from(), histogram.to()});
    assertArrayEquals(density, histogram.density(), 1e-15);
  }

  @Test
  void jointNormalDrawsHaveStudentsPredictiveDistribution() {
    double[] pilot = {1, 2, 4, 9};
    double[] mirrored = Arrays.stream(pilot).map(value -> 1 - 2 * value).toArray();
    double[][] draws =
        Support.TWO_THREADS.values(
            new JointNormal(new double[][] {pilot, mirrored}).experiment(),
            Replicates.first(40_000, 1));
    double critical = 4 + Math.sqrt(38 / 3.0) * 3.182446 * Math.sqrt(1.25);
    Support.assertShare(
        0.025, Arrays.stream(draws[0]).filter(x -> x > critical).count() / 4e4, 4e4, "t");
    assertArrayEquals(
        Arrays.stream(draws[0]).map(value -> 1 - 2 * value).toArray(), draws[1], 1e-9);
  }
}
