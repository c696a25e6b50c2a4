package org.ageingtest.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ageingtest.Support;
import org.ageingtest.distribution.Family;
import org.ageingtest.inference.Alternative;
import org.ageingtest.nulls.CompleteSamples;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.published.Form;
import org.ageingtest.published.Papers;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Ifr;
import org.ageingtest.statistic.SampleWise;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EfficiencyTest {
  private static final List<Family> FAMILIES =
      List.of(Family.WEIBULL, Family.LFR, Family.MAKEHAM, Family.GAMMA);

  private static Efficiency of(TestSpec test, Family family) {
    return Efficiency.of(test, Form.INVARIANT, family);
  }

  @Test
  void simulationFindsEveryExactEfficiency() {
    SimulatedEfficiency simulated = new SimulatedEfficiency(1000, 2000, 1, Support.TWO_THREADS);
    for (TestSpec test : Support.DIRECTED) {
      List<Efficiency> found = simulated.of(test.statistic().rough(1000), FAMILIES);
      for (int f = 0; f < FAMILIES.size(); f++) {
        assertEquals(
            of(test, FAMILIES.get(f)).efficiency(),
            found.get(f).efficiency(),
            Support.Z * found.get(f).standardError() + 1e-9,
            test + " against " + FAMILIES.get(f));
        assertTrue(found.get(f).normal(), test.toString());
      }
    }
  }

  /** The slope of a statistic's mean is its covariance with the score (Le Cam's third lemma). */
  @Test
  void aPublishedEfficiencyIsTheCorrelationWithTheScoreAtAKnownMean() {
    List<TestSpec> tests = new ArrayList<>(Support.FIVE);
    tests.add(TestSpec.of(AgeingTest.EBUL).with("s", 0.9));
    tests.add(TestSpec.of(AgeingTest.BMRL).with("t0", 0.5));
    SampleWise score =
        (x, from, to, scratch) -> Arrays.stream(x, from, to).map(Family.LFR::score).sum();
    List<Statistic> all = new ArrayList<>(List.of(score));
    tests.forEach(test -> all.add(Papers.statistic(test)));
    int samples = 4000;
    double[][] values =
        Support.TWO_THREADS.values(CompleteSamples.RAW.of(5000, all), Replicates.first(samples, 1));
    for (int t = 0; t < tests.size(); t++) {
      Efficiency found = Efficiency.of(tests.get(t), Form.PUBLISHED, Family.LFR);
      double expected = found.efficiency() / found.bound();
      assertEquals(
          expected,
          new PearsonsCorrelation().correlation(values[0], values[t + 1]),
          Support.Z * (1 - expected * expected) / Math.sqrt(samples),
          tests.get(t).toString());
    }
  }

  /** From an independent numerical integration, to six decimals. */
  @ParameterizedTest
  @CsvSource({
    "EBU, 0.713062, 0, 0.129099, 0.528456", "EBUL, 1.181550, 0.831782, 0.287343, 0.658662",
    "HNRBUE, 0.531485, 0.866025, 0.144338, 0.196944",
        "NBRURP, 0.787850, 0.912871, 0.228218, 0.341424",
    "BMRL, 1.200566, 0.866025, 0.288675, 0.669081", "NBUE, 1.200566, 0.866025, 0.288675, 0.669081"
  })
  void matchesTheTable(AgeingTest test, double weibull, double lfr, double makeham, double gamma) {
    List<Efficiency> found =
        FAMILIES.stream().map(family -> of(TestSpec.of(test), family)).toList();
    assertArrayEquals(
        new double[] {weibull, lfr, makeham, gamma},
        found.stream().mapToDouble(Efficiency::efficiency).toArray(),
        1e-6);
    assertArrayEquals(
        new double[] {1.282550, 1, 0.288675, 0.803078},
        found.stream().mapToDouble(Efficiency::bound).toArray(),
        1e-6);
  }

  @Test
  void matchesClosedForms() {
    assertEquals(
        Math.sqrt(0.75) * Math.exp(-0.35),
        of(TestSpec.of(AgeingTest.BMRL).with("t0", 0.7), Family.LFR).efficiency(),
        1e-10);
    assertEquals(
        Math.exp(-1.05) / Math.sqrt(12),
        of(TestSpec.of(AgeingTest.BMRL).with("t0", 0.7), Family.MAKEHAM).efficiency(),
        1e-10);
    assertEquals(
        0.820, Math.pow(of(TestSpec.of(AgeingTest.DMRL), Family.LFR).efficiency(), 2), 5e-4);
    assertEquals(
        0.0583, Math.pow(of(TestSpec.of(AgeingTest.DMRL), Family.MAKEHAM).efficiency(), 2), 5e-5);
  }

  @Property(tries = 60, seed = "1")
  void influenceFunctionsHaveTheNullVarianceAndRespectTheBound(@ForAll long seed) {
    Random random = new Random(seed);
    List<TestSpec> tests = new ArrayList<>(Support.DIRECTED);
    tests.add(
        TestSpec.of(AgeingTest.EBUL)
            .with("s", Math.exp(random.nextDouble(-15, 5)))
            .with("beta", Math.exp(random.nextDouble(-15, 5))));
    tests.add(TestSpec.of(AgeingTest.IFRA).with("ratio", random.nextDouble(0.001, 0.999)));
    for (TestSpec test : tests) {
      TestStatistic statistic = test.statistic();
      double sd = Math.sqrt(statistic.nullVariance());
      assertEquals(0, Efficiency.expect(statistic::influence) / sd, 1e-7);
      assertEquals(0, Efficiency.expect(x -> x * statistic.influence(x)) / sd, 1e-7);
      assertEquals(
          statistic instanceof Ifr ? 0.75 : 1,
          Efficiency.expect(x -> Math.pow(statistic.influence(x) / sd, 2)),
          1e-7);
      for (Family family : FAMILIES) {
        Efficiency found = of(test, family);
        assertTrue(Math.abs(found.efficiency()) <= found.bound() + 1e-7);
      }
    }
  }

  @Test
  void predictsPowerAtLargeN() {
    List<TestSpec> tests =
        Support.DIRECTED.stream().filter(test -> test.test() != AgeingTest.NBU).toList();
    Design design =
        new Design(
            0.05,
            Alternative.GREATER,
            0,
            Double.POSITIVE_INFINITY,
            3000,
            1,
            Double.POSITIVE_INFINITY);
    List<Power> rows =
        PowerStudy.of(
                tests,
                Computation.SPACINGS,
                List.of(new TrueDistribution(Optional.of(Family.WEIBULL), 1.01, 1)),
                100,
                design,
                Support.LOCAL)
            .table(List.of(10_000));
    for (int t = 0; t < tests.size(); t++) {
      // The departure times the root of n is 1.
      double predicted =
          StandardNormal.upperTail(1.644854 - of(tests.get(t), Family.WEIBULL).efficiency());
      assertEquals(
          predicted,
          rows.get(t).power(),
          Support.Z * rows.get(t).standardError(),
          tests.get(t).toString());
    }
  }
}
