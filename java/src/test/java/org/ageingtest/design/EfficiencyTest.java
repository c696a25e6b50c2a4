package org.ageingtest.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ageingtest.Support;
import org.ageingtest.family.Family;
import org.ageingtest.family.StandardNormal;
import org.ageingtest.inference.Alternative;
import org.ageingtest.published.Form;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Bmrl;
import org.ageingtest.statistic.Dmrl;
import org.ageingtest.statistic.Ebul;
import org.ageingtest.statistic.Ifr;
import org.ageingtest.statistic.Ifra;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;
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
            .map(family -> Efficiency.of(TestSpec.of(test).measure(), family))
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
    assertEquals(0.820, Math.pow(Efficiency.of(new Dmrl(), Family.LFR).efficiency(), 2), 5e-4);
    assertEquals(0.0583, Math.pow(Efficiency.of(new Dmrl(), Family.MAKEHAM).efficiency(), 2), 5e-5);
  }

  @Property(tries = 60, seed = "1")
  void influenceFunctionsHaveTheNullVarianceAndRespectTheBound(@ForAll long seed) {
    Random random = new Random(seed);
    List<Measure> measures =
        new ArrayList<>(Support.DIRECTED.stream().map(TestSpec::measure).toList());
    measures.add(
        new Ebul(Math.exp(random.nextDouble(-15, 5)), Math.exp(random.nextDouble(-15, 5))));
    measures.add(new Ifra(random.nextDouble(0.001, 0.999)));
    for (Measure measure : measures) {
      double sd = Math.sqrt(measure.nullVariance());
      assertEquals(0, Efficiency.expect(measure::influence) / sd, 1e-7);
      assertEquals(0, Efficiency.expect(x -> x * measure.influence(x)) / sd, 1e-7);
      assertEquals(
          measure instanceof Ifr ? 0.75 : 1,
          Efficiency.expect(x -> Math.pow(measure.influence(x) / sd, 2)),
          1e-7);
      for (Family family : FAMILIES) {
        Efficiency found = Efficiency.of(measure, family);
        assertTrue(Math.abs(found.efficiency()) <= found.bound() + 1e-7);
      }
    }
  }

  @Test
  void predictsPowerAtLargeN() {
    List<TestSpec> tests =
        Support.DIRECTED.stream().filter(test -> test.test() != AgeingTest.NBU).toList();
    Design design = new Design(0.05, Alternative.GREATER, 0, Double.POSITIVE_INFINITY, 3000, 1);
    List<Power> rows =
        Power.table(
            tests,
            Form.INVARIANT,
            List.of(new TrueDistribution(Family.WEIBULL, 1.01)),
            List.of(10_000),
            design,
            Support.LOCAL);
    for (int t = 0; t < tests.size(); t++) {
      // The departure times the root of n is 1.
      double predicted =
          StandardNormal.upperTail(
              1.644854 - Efficiency.of(tests.get(t).measure(), Family.WEIBULL).efficiency());
      assertEquals(
          predicted,
          rows.get(t).power(),
          Support.Z * rows.get(t).standardError(),
          tests.get(t).toString());
    }
  }
}
