package org.ageingtest.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ageingtest.Support;
import org.ageingtest.distribution.Family;
import org.ageingtest.inference.Alternative;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StudyTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final TrueDistribution EXPONENTIAL =
      new TrueDistribution(Optional.of(Family.WEIBULL), 1, 1);
  private static final TrueDistribution AGEING =
      new TrueDistribution(Optional.of(Family.WEIBULL), 1.5, 1);

  private static List<Power> power(
      List<TestSpec> tests, TrueDistribution truth, int n, Design design) {
    return PowerStudy.of(tests, Computation.SPACINGS, List.of(truth), 100, design, Support.LOCAL)
        .table(List.of(n));
  }

  private static List<CriticalValue> critical(
      List<TestSpec> tests, int n, List<Double> levels, int replicates, long seed, Dispatcher on) {
    Design design = new Design(0.05, Alternative.GREATER, 0, NEVER, replicates, seed, NEVER);
    return CriticalValue.table(tests, Computation.SPACINGS, List.of(n), levels, 1, design, on);
  }

  @ParameterizedTest
  @EnumSource(Alternative.class)
  void powerAtTheExponentialIsAlpha(Alternative alternative) {
    // Exponential censoring leaves the spacings of exponential lifetimes exponential.
    for (double censored : new double[] {0, 0.3}) {
      List<TestSpec> tests = alternative == Alternative.LESS ? Support.DIRECTED : Support.ALL;
      List<Power> rows =
          power(
              tests,
              EXPONENTIAL,
              censored > 0 ? 90 : 12,
              new Design(0.1, alternative, censored, NEVER, 10_000, 1, Double.POSITIVE_INFINITY));
      for (int t = 0; t < tests.size(); t++) {
        Power row = rows.get(t);
        boolean discrete = Set.of("ifr", "ifra", "nbu").contains(tests.get(t).test().id());
        double excess = (row.power() - 0.1) / row.standardError();
        assertTrue(excess < Support.Z && (discrete || excess > -Support.Z), row.toString());
      }
    }
  }

  @Test
  void aFixedEndKeepsTheLevel() {
    for (Power row :
        power(
            Support.FIVE,
            EXPONENTIAL,
            20,
            new Design(
                0.05, Alternative.GREATER, 0, Math.log(5), 100_000, 1, Double.POSITIVE_INFINITY))) {
      assertEquals(0.05, row.power(), 0.015, row.toString());
    }
  }

  @Test
  void matchesIndependentlyMeasuredPower() {
    List<Power> rows =
        power(
            Support.FIVE,
            AGEING,
            20,
            new Design(
                0.05, Alternative.GREATER, 0, NEVER, 1_000_000, 1, Double.POSITIVE_INFINITY));
    // These are good to 0.01.
    assertArrayEquals(
        new double[] {0.465, 0.648, 0.312, 0.386, 0.654},
        rows.stream().mapToDouble(Power::power).toArray(),
        0.01);
  }

  @Test
  void standardErrorsMatchTheSpreadBetweenSeeds() {
    int runs = 400;
    double[][] found = new double[4][runs];
    List<TestSpec> ebul = List.of(TestSpec.of(AgeingTest.EBUL));
    for (int seed = 0; seed < runs; seed++) {
      Power power =
          power(
                  ebul,
                  AGEING,
                  15,
                  new Design(
                      0.05, Alternative.GREATER, 0, NEVER, 1999, seed, Double.POSITIVE_INFINITY))
              .get(0);
      CriticalValue critical = critical(ebul, 15, List.of(0.95), 1999, seed, Support.LOCAL).get(0);
      found[0][seed] = power.power();
      found[1][seed] = power.standardError();
      found[2][seed] = critical.critical();
      found[3][seed] = critical.standardError();
    }
    for (int i = 0; i < 4; i += 2) {
      assertEquals(
          1,
          Math.sqrt(StatUtils.variance(found[i])) / StatUtils.mean(found[i + 1]),
          Support.Z / Math.sqrt(2.0 * runs));
    }
  }

  @Test
  void criticalValuesMatchAnExactLaw() {
    // At n = 3, 2 (D + 1/2) of NBUE is triangular on (0, 2).
    List<TestSpec> nbue = List.of(TestSpec.of(AgeingTest.NBUE));
    List<Double> levels = List.of(0.01, 0.3, 0.5, 0.95);
    List<CriticalValue> rows = critical(nbue, 3, levels, 99_999, 1, Support.LOCAL);
    for (double level : levels) {
      CriticalValue row = rows.get(levels.indexOf(level));
      double exact = Math.signum(level - 0.5) * (1 - Math.sqrt(2 * Math.min(level, 1 - level))) / 2;
      assertEquals(exact, row.critical(), Support.Z * row.standardError());
    }
  }

  @Test
  void tablesDoNotDependOnTheWorkersOrTheOtherRows() {
    Dispatcher many =
        new Dispatcher() {
          @Override
          public int workers() {
            return 7;
          }

          @Override
          public List<double[]> run(String stage, List<? extends Task> tasks) {
            return new Dispatcher.Local(new Simulator(1)).run(stage, tasks);
          }
        };
    Design design =
        new Design(0.05, Alternative.TWO_SIDED, 0.2, 2, 5000, 3, Double.POSITIVE_INFINITY);
    List<Power> table =
        PowerStudy.of(
                Support.FIVE, Computation.SPACINGS, List.of(EXPONENTIAL, AGEING), 100, design, many)
            .table(List.of(10, 40));
    assertEquals(
        table,
        PowerStudy.of(
                Support.FIVE,
                Computation.SPACINGS,
                List.of(EXPONENTIAL, AGEING),
                100,
                design,
                Support.LOCAL)
            .table(List.of(10, 40)));
    assertEquals(table.get(7), power(Support.FIVE.subList(1, 2), AGEING, 40, design).get(0));
    assertEquals(
        critical(Support.ALL, 40, List.of(0.9), 9999, 3, many),
        critical(Support.ALL, 40, List.of(0.9), 9999, 3, Support.LOCAL));
  }

  @ParameterizedTest
  @CsvSource({"50, 0", "1.5, 0", "1.2, 0.4"})
  void theSampleSizeIsTheFirstToReachThePower(double shape, double censored) {
    Design design =
        new Design(0.05, Alternative.GREATER, censored, NEVER, 4000, 1, Double.POSITIVE_INFINITY);
    TestSpec test = TestSpec.of(AgeingTest.EBUL);
    TrueDistribution truth = new TrueDistribution(Optional.of(Family.WEIBULL), shape, 1);
    Power found = SampleSize.find(0.8, List.of(test), truth, design, Support.LOCAL);
    assertTrue(found.power() >= 0.8);
    assertTrue(
        found.n() == 3
            || IntStream.rangeClosed(1, Math.max(1, found.n() / 100))
                .anyMatch(
                    fewer ->
                        power(List.of(test), truth, found.n() - fewer, design).get(0).power()
                            < 0.8));
  }

  @ParameterizedTest
  @CsvSource({
    "WEIBULL, 1, is exponential",
    "PARETO, 0.2, other direction",
    "WEIBULL, 1.0001, nearly so"
  })
  void saysWhenNoSampleSizeIsEnough(Family family, double theta, String reason) {
    Design design =
        new Design(0.05, Alternative.GREATER, 0, NEVER, 10_000, 1, Double.POSITIVE_INFINITY);
    InputException error =
        assertThrows(
            InputException.class,
            () ->
                SampleSize.find(
                    0.8,
                    List.of(TestSpec.of(AgeingTest.EBUL)),
                    new TrueDistribution(Optional.of(family), theta, 1),
                    design,
                    Support.LOCAL));
    assertTrue(error.getMessage().contains(reason), error.getMessage());
  }
}
