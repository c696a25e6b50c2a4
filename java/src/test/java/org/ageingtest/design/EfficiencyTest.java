package org.ageingtest.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ageingtest.Support;
import org.ageingtest.distribution.Family;
import org.ageingtest.inference.Alternative;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.published.Form;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Bmrl;
import org.ageingtest.statistic.Ebul;
import org.ageingtest.statistic.Ifr;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EfficiencyTest {
  private static final List<Family> FAMILIES =
      List.of(Family.WEIBULL, Family.LFR, Family.MAKEHAM, Family.GAMMA);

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
        FAMILIES.stream()
            .map(family -> Efficiency.of(TestSpec.of(test).statistic(), family))
            .toList();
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
        Efficiency.of(new Bmrl(0.7), Family.LFR).efficiency(),
        1e-10);
    assertEquals(
        Math.exp(-1.05) / Math.sqrt(12),
        Efficiency.of(new Bmrl(0.7), Family.MAKEHAM).efficiency(),
        1e-10);
    assertEquals(
        0.820,
        Math.pow(
            Efficiency.of(TestSpec.of(AgeingTest.DMRL).statistic(), Family.LFR).efficiency(), 2),
        5e-4);
    assertEquals(
        0.0583,
        Math.pow(
            Efficiency.of(TestSpec.of(AgeingTest.DMRL).statistic(), Family.MAKEHAM).efficiency(),
            2),
        5e-5);
  }

  @Property(tries = 60, seed = "1")
  void influenceFunctionsHaveTheNullVarianceAndRespectTheBound(@ForAll long seed) {
    Random random = new Random(seed);
    List<TestStatistic> statistics =
        new ArrayList<>(Support.DIRECTED.stream().map(TestSpec::statistic).toList());
    statistics.add(
        new Ebul(Math.exp(random.nextDouble(-15, 5)), Math.exp(random.nextDouble(-15, 5))));
    statistics.add(
        TestSpec.of(AgeingTest.IFRA).with("ratio", random.nextDouble(0.001, 0.999)).statistic());
    for (TestStatistic statistic : statistics) {
      double sd = Math.sqrt(statistic.nullVariance());
      assertEquals(0, Efficiency.expect(statistic::influence) / sd, 1e-7);
      assertEquals(0, Efficiency.expect(x -> x * statistic.influence(x)) / sd, 1e-7);
      assertEquals(
          statistic instanceof Ifr ? 0.75 : 1,
          Efficiency.expect(x -> Math.pow(statistic.influence(x) / sd, 2)),
          1e-7);
      for (Family family : FAMILIES) {
        Efficiency found = Efficiency.of(statistic, family);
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
                Form.INVARIANT,
                List.of(new TrueDistribution(Optional.of(Family.WEIBULL), 1.01, 1)),
                100,
                design,
                Support.LOCAL)
            .table(List.of(10_000));
    for (int t = 0; t < tests.size(); t++) {
      // The departure times the root of n is 1.
      double predicted =
          StandardNormal.upperTail(
              1.644854 - Efficiency.of(tests.get(t).statistic(), Family.WEIBULL).efficiency());
      assertEquals(
          predicted,
          rows.get(t).power(),
          Support.Z * rows.get(t).standardError(),
          tests.get(t).toString());
    }
  }
}
