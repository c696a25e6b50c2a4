package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.ageingtest.Row;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.ParameterLayout;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.Start;
import org.ageingtest.model.family.WeibullPilot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starting values, in the cases where theory says that they are already the maximum. */
class StartingValuesTest {
  /** Exact times, with left truncation, a covariate and two strata. */
  private static final Row[] EXACT =
      Arrays.stream(Studies.MOTORS)
          .map(
              row ->
                  new Row(
                      row.entry(),
                      row.time(),
                      row.time(),
                      row.fails(),
                      row.count(),
                      row.stratum(),
                      row.x()))
          .toArray(Row[]::new);

  private static CensoredLikelihood likelihood(String family, double standIns, Row... rows) {
    return new CensoredLikelihood(ModelFrame.of(Row.of(rows), standIns), Families.named(family));
  }

  private static void assertNoScoreInEta(CensoredLikelihood likelihood, double[] start) {
    ParameterLayout regression = new ParameterLayout(likelihood.frame().predictors(), 0);
    double[] score = regression.convert(likelihood.at(start).score(), likelihood.layout());
    assertArrayEquals(new double[score.length], score, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 50})
  void theConstantHazardIsTheExponentialMaximum(double standIns) {
    CensoredLikelihood exponential = likelihood("exponential", standIns, EXACT);
    assertNoScoreInEta(exponential, StartingValues.nearConstantHazard(exponential, new double[0]));
  }

  @ParameterizedTest
  @CsvSource({"weibull, 0.4, 1", "weibull, 3, 1e200", "gompertz, 2, 1e-200", "gompertz, -1, 1"})
  void atAGivenShapeItIsTheMaximumOverTheRest(String family, double shape, double unit) {
    Row[] rows =
        Arrays.stream(EXACT)
            .map(
                r ->
                    new Row(
                        unit * r.entry(),
                        unit * r.time(),
                        unit * r.time(),
                        r.fails(),
                        r.count(),
                        r.stratum(),
                        r.x()))
            .toArray(Row[]::new);
    CensoredLikelihood likelihood = likelihood(family, 1, rows);
    double[] start = StartingValues.atGivenShape(likelihood, new double[] {shape});
    assertArrayEquals(new double[] {shape}, likelihood.theta(start));
    assertNoScoreInEta(likelihood, start);
  }

  @Test
  void thePilotHoldsTheWeibullsLogCumulativeHazardAtEachFailure() {
    // The second stratum has no failure, so its old survivor does not count.
    Row[] rows = {
      failed(3).at(0),
      between(4, 8).at(0),
      failed(2).at(1),
      failed(7).at(1),
      censored(9).at(0),
      censored(500).at(1).in(1)
    };
    ParametricFit weibull = Studies.fit("weibull", rows);
    DoubleBinaryOperator logHazard =
        (x, age) ->
            Math.log(
                weibull
                    .distribution(new CovariateProfile(new double[] {x}, new double[] {1, 0}))
                    .orElseThrow()
                    .cumulativeHazard(0, age));
    double[] atFailures =
        DoubleStream.of(
                logHazard.applyAsDouble(0, 3), logHazard.applyAsDouble(0, 6),
                logHazard.applyAsDouble(1, 2), logHazard.applyAsDouble(1, 7))
            .sorted()
            .toArray();
    WeibullPilot pilot = StartingValues.pilot(weibull);
    for (int k = 0; k < 4; k++) {
      assertEquals(atFailures[k], pilot.failureQuantile().applyAsDouble((k + 1) / 4.0), 1e-9);
    }
    assertEquals(Math.max(atFailures[3], logHazard.applyAsDouble(0, 9)), pilot.largest(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"defective", "competing", "mixture"})
  void theFirstStartOfAnExtensionIsTheWeibullFit(String family) {
    ParametricFit weibull = Studies.fit("weibull", Studies.MOTORS);
    CensoredLikelihood likelihood = likelihood(family, 1, Studies.MOTORS);
    List<Start> starts = likelihood.family().starts(() -> StartingValues.pilot(weibull));
    double[] first = StartingValues.of(likelihood, starts, () -> weibull).get(0);
    assertEquals(weibull.logLikelihood(), likelihood.at(first).logLikelihood(), 1e-8);
  }

  /** The true fraction lies on the far side of a search that was held at the other end. */
  @ParameterizedTest
  @CsvSource({
    "0.1, 1, true",
    "0.4, 1, true",
    "0.95, 1, false",
    "1, 0.2, true",
    "0.8, 0.5, true",
    "0.22, 0.2, false",
    "0.5, 0.5, false",
    "0.25, 0.25, false",
    "0.7, 0.7, false"
  })
  void aRivalFractionIsProposedIfTheLikelihoodIsHigherThereOrRisesAway(
      double truth, double held, boolean proposed) {
    IntUnaryOperator alive = k -> (int) (1e5 * Math.exp(-0.2 * Math.min(k, 2 + truth)));
    Row[] rows = new Row[4];
    Arrays.setAll(
        rows,
        k ->
            k < 3
                ? between(k, k + 1).times(alive.applyAsInt(k) - alive.applyAsInt(k + 1))
                : Row.withdrawn(2, 3).times(alive.applyAsInt(3)));
    CensoredLikelihood likelihood = likelihood("exponential", 1, rows);
    double[] start = StartingValues.nearConstantHazard(likelihood, new double[0]);
    start[0] = Math.log(held);
    Maximum found = NewtonMaximiser.of(likelihood, likelihood.space().fixing(0)).maximise(start);
    Optional<double[]> rival = StartingValues.otherObservedFraction(likelihood, found);
    assertEquals(proposed, rival.isPresent());
    rival.ifPresent(point -> assertEquals(held > 0.6 ? 0.3 : 1, Math.exp(point[0]), 1e-12));
  }
}
