package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.model.parametric.Studies.Z;
import static org.ageingtest.model.parametric.Studies.fit;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits that have no maximum, or whose maximum lies at a bound. */
class ConvergenceTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void aLikelihoodWithNoMaximumGivesNoEstimate() {
    for (SurvivalFamily family : Families.ALL.subList(1, Families.ALL.size())) {
      ParametricFit tied = fit(family.name(), failed(122).times(3), censored(100));
      assertEquals(Status.NO_MAXIMUM, tied.status(), family.name());
      assertTrue(Double.isNaN(tied.quantile(0.1, 0.9).estimate()));
      assertEquals(INFINITY, tied.quantile(0.1, 0.9).high());
      assertTrue(tied.goodnessOfFit().isEmpty());
      assertTrue(new Coefficients(tied).estimates().stream().allMatch(x -> x.isNaN()));
      assertTrue(Arrays.stream(new Coefficients(tied).covariance()).allMatch(Double::isNaN));
    }
  }

  @Test
  void aLikelihoodThatOnlyLevelsOffHasNoMaximum() {
    // Ever steeper hazards put the failures ever so slightly more surely in their interval.
    Row[] rows = {between(1, 3).times(6), censored(1).times(2)};
    assertEquals(new Convergence(Status.NO_MAXIMUM, 1), fit("weibull", rows).convergence());
    assertEquals(Status.NO_MAXIMUM, fit("lognormal", rows).status());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.07, 0.08, 0.09, 0.1, 0.11, 0.12, 0.15, 0.2, 0.25})
  void intervalsThatOneCurveOfTheCovariateCrossesHaveNoMaximum(double halfWidth) {
    // Lives of exactly exp(x) fit every row. The narrower the intervals, the nearer to the largest
    // shape that is tried does the likelihood level off.
    Row[] rows =
        IntStream.range(0, 6)
            .mapToObj(x -> between(Math.exp(x - halfWidth), Math.exp(x + halfWidth)).at(x))
            .toArray(Row[]::new);
    for (String name : List.of("weibull", "lognormal", "loglogistic")) {
      assertEquals(Status.NO_MAXIMUM, fit(name, rows).status(), name);
    }
  }

  @Test
  void aShapeWithNoMaximumKeepsOneLimit() {
    Row[] early = {between(0, 1).times(5), censored(9).times(5)};
    Estimate shape = new ShapeProfile(fit("weibull", early)).limits(0.9);
    assertEquals(List.of(0.0, 0.0), List.of(shape.estimate(), shape.low()));
    double atLimit =
        Calculus.max(
            h -> 5 * Math.log(-Math.expm1(-h)) - 5 * h * Math.pow(9, shape.high()), 0.001, 3);
    // The engine's supremum is at the smallest shape that it tries, 1 / 200, and 0.04 lower.
    assertEquals(Z, Math.sqrt(2 * (10 * Math.log(0.5) - atLimit)), 0.03);
    assertEquals(-INFINITY, new ShapeProfile(fit("gompertz", early)).estimate());
    Estimate steep = new ShapeProfile(fit("weibull", between(1, 3).times(6))).limits(0.9);
    assertEquals(List.of(INFINITY, INFINITY), List.of(steep.estimate(), steep.high()));
    double atLow =
        Calculus.max(
            h -> 6 * Math.log(Math.exp(-h) - Math.exp(-h * Math.pow(3, steep.low()))), 0, 2);
    assertEquals(Z, Math.sqrt(-2 * atLow), 1e-4);
  }

  @Test
  void aLimitThatTheDataDoNotSetIsTheEndOfTheRange() {
    // After left truncation, a hazard of 1 / age fits almost as well.
    Row[] rows = {
      failed(11).from(10), failed(13).from(10), failed(19).from(10), failed(30).from(10)
    };
    Estimate shape = new ShapeProfile(fit("weibull", rows)).limits(0.95);
    assertEquals(0, shape.low());
    assertTrue(shape.high() > shape.estimate() && shape.high() < 10, shape.toString());
    assertEquals(0, fit("weibull", rows).quantile(0.1, 0.95).low());
  }

  @Test
  void ifEveryUnitFailsTheDefectiveModelIsTheWeibull() {
    Row[] rows = {failed(3), failed(5), failed(6), failed(9), failed(12), failed(14)};
    ParametricFit defective = fit("defective", rows);
    assertEquals(Status.AT_BOUNDARY, defective.status());
    assertEquals(fit("weibull", rows).logLikelihood(), defective.logLikelihood(), 1e-7);
    Coefficients terms = new Coefficients(defective);
    assertEquals(
        new Coefficients(fit("weibull", rows)).covariance()[0], terms.covariance()[0], 1e-6);
    assertTrue(Double.isNaN(terms.covariance()[8]));
    // Each failure has the factor p, and nothing else depends on it.
    Estimate proportion = terms.limits(0.9).get(2);
    assertEquals(List.of(1.0, 1.0), List.of(proportion.estimate(), proportion.high()));
    assertEquals(Math.exp(-Z * Z / 2 / 6), proportion.low(), 1e-3);
  }

  @Test
  void aQuantileThatMayNeverBeReachedHasAnInfiniteLimit() {
    // The failures are long over, so the proportion is binomial: 10 of 100, and 6% to 16% at 90%.
    Row[] rows =
        IntStream.rangeClosed(0, 10)
            .mapToObj(i -> i == 0 ? censored(1e4).times(90) : failed(i))
            .toArray(Row[]::new);
    ParametricFit defective = fit("defective", rows);
    assertEquals(List.of(), Studies.warnings(() -> defective.quantile(0.12, 0.9)));
    assertTrue(defective.quantile(0.04, 0.9).high() < 15);
    Estimate reached = defective.quantile(0.08, 0.9);
    assertTrue(reached.estimate() < 10 && reached.high() == INFINITY, reached.toString());
    Estimate notReached = defective.quantile(0.12, 0.9);
    assertEquals(INFINITY, notReached.estimate());
    assertEquals(new Estimate(INFINITY, INFINITY, INFINITY), defective.quantile(0.2, 0.9));
    // At its lower limit, the best model with that quantile has the root Z.
    ToDoubleFunction<double[]> atLimit =
        p -> {
          Textbook weibull = Textbook.weibull(Math.exp(p[0]), Math.exp(p[1]));
          double[] terms = {p[1], -p[0], 0.12 / (1 - weibull.s(notReached.low()))};
          Textbook life = Textbook.reported("defective", terms, 0);
          return Arrays.stream(rows).mapToDouble(r -> r.count() * life.logLikelihood(r)).sum();
        };
    double best = atLimit.applyAsDouble(Calculus.argmax(atLimit, new double[] {0.7, 1.7}, 0));
    assertEquals(Z, Math.sqrt(2 * (defective.logLikelihood() - best)), ModifiedRootTest.CLOSE);
  }

  @Test
  void twoComponentsThatCoincideAreNotIdentified() {
    // Two inspections are fitted exactly by one Weibull, and so by many pairs of them.
    Row[] rows = {between(0, 1).times(20), between(1, 3).times(40), censored(3).times(40)};
    ParametricFit competing = fit("competing", rows);
    assertEquals(Status.NOT_IDENTIFIED, competing.status());
    assertEquals(1, competing.quantile(0.2, 0.9).estimate(), 1e-3);
    assertTrue(new Coefficients(competing).estimates().get(0).isNaN());
    // Whatever the parameters, survival at the first inspection is a binomial proportion.
    Estimate survival =
        competing
            .limits(Estimand.logCumulativeHazard(0, 1), competing.frame().typicalUnit(), 0.9)
            .map(log -> Math.exp(-Math.exp(log)));
    for (double s : new double[] {survival.low(), survival.high()}) {
      double deviance = 2 * (80 * Math.log(0.8 / s) + 20 * Math.log(0.2 / (1 - s)));
      assertEquals(Z, Math.sqrt(deviance), ModifiedRootTest.CLOSE);
    }
  }

  @Test
  void aMaximiserThatRunsOutOfIterationsSaysSo() {
    CensoredLikelihood likelihood =
        new CensoredLikelihood(ModelFrame.of(Row.of(Studies.MOTORS), 1), Families.WEIBULL);
    double[] start = StartingValues.nearConstantHazard(likelihood, new double[] {1});
    int[] evaluations = {0};
    Function<double[], Evaluation> counted =
        p -> {
          evaluations[0]++;
          return likelihood.at(p);
        };
    Maximum stopped =
        new NewtonMaximiser(counted, likelihood.space(), new IterationLimit("A fit", 1))
            .maximise(start);
    assertEquals(2, evaluations[0]);
    assertEquals(Status.NOT_CONVERGED, Convergence.of(likelihood, stopped).status());
    assertEquals(stopped.point().logLikelihood(), stopped.logLikelihood());
    // From a start at which the likelihood is 0, no step can be taken.
    start[likelihood.layout().intercept(0)] = 1e4;
    List<String> warnings =
        Studies.warnings(
            () ->
                assertFalse(new ParametricFit(likelihood, List.of(start)).status().hasEstimate()));
    assertTrue(warnings.get(0).endsWith("The model \"weibull\" has no estimate."));
  }

  @Test
  void dampingReachesTheMaximumFromPoorStarts() {
    ParametricFit fit = fit("weibull", Studies.MOTORS);
    for (double[] start : new double[][] {{0, 0.02, -9, -9}, {5, 12, 0, -3}, {-8, 1, 6, 4}}) {
      ParametricFit other = new ParametricFit(fit.likelihood(), List.of(start));
      assertArrayEquals(fit.estimate(), other.estimate(), 1e-5);
    }
  }

  @Test
  void aLevelWithNoFailuresIsLeftOutAndHasNoEstimate() {
    Row[] alike = {failed(3), failed(5), failed(6), failed(9), failed(12), censored(14).times(2)};
    // One level never fails, one always fails by its first inspection, and one stratum never fails.
    List<List<Row>> extras =
        List.of(
            List.of(censored(9).at(1), censored(9).at(0).in(1)),
            List.of(between(0, 2).at(1).times(3), censored(9).at(0).in(1)));
    for (List<Row> extra : extras) {
      Row[] rows =
          Stream.concat(Arrays.stream(alike).map(row -> row.at(0)), extra.stream())
              .toArray(Row[]::new);
      ParametricFit fit = fit("lognormal", rows);
      assertEquals(fit("lognormal", alike).logLikelihood(), fit.logLikelihood(), 1e-7);
      assertArrayEquals(new double[] {0}, fit.frame().typicalUnit().covariates());
      CovariateProfile level = new CovariateProfile(new double[] {1}, new double[] {1, 0});
      CovariateProfile stratum = new CovariateProfile(new double[] {0}, new double[] {0, 1});
      assertTrue(fit.distribution(level).isEmpty() && fit.distribution(stratum).isEmpty());
      assertEquals(Estimate.UNKNOWN, fit.limits(LifeDistribution::eta, level, 0.9));
      assertEquals(fit.typicalDistribution().eta(), fit.linearPredictor(0), 1e-12);
      assertTrue(Double.isNaN(fit.linearPredictor(1)) && Double.isNaN(fit.linearPredictor(2)));
      assertTrue(new Coefficients(fit).estimates().get(1).isNaN());
    }
  }

  @Test
  void aPatternWithoutFailuresIsKeptIfACovariateTiesItToTheRest() {
    Row[] rows = {
      failed(3).at(0), failed(5).at(0), failed(9).at(1), failed(12).at(1), censored(14).at(2)
    };
    ParametricFit fit = fit("weibull", rows);
    SlowLikelihood slow = Studies.slow("weibull", rows);
    assertEquals(slow.value(slow.best(new double[] {1.5, 1, -1.5}, 0)), fit.logLikelihood(), 1e-6);
    assertEquals(2 * fit.linearPredictor(1) - fit.linearPredictor(0), fit.linearPredictor(2), 1e-9);
  }

  @Test
  void badArgumentsAreRefused() {
    assertThrows(InputException.class, () -> fit("weibull", failed(1), failed(2)));
    assertThrows(InputException.class, () -> fit("weibull", Studies.MOTORS).quantile(1.5, 0.9));
    assertThrows(InputException.class, () -> fit("weibull", Studies.MOTORS).quantile(0.5, 90));
  }

  @Test
  void aCovariateThatSeparatesThePatternsIsFoundWhateverItsOrigin() {
    // Only the middle value of the covariate has both outcomes, and the slope runs off to infinity.
    for (double origin : new double[] {0, -500}) {
      Row[] rows = {
        censored(9).times(4).at(origin),
        failed(3).at(origin + 1),
        failed(5).at(origin + 1),
        failed(8).at(origin + 1),
        between(0, 4).times(3).at(origin + 2)
      };
      Predictors kept = ModelFrame.of(Row.of(rows), 1).predictors();
      assertEquals(
          List.of(false, true, false), IntStream.range(0, 3).mapToObj(kept::isLive).toList());
    }
    // If every unit had failed by its first inspection, no rate at all has an estimate.
    Lifetimes allFailed = Row.of(between(0, 4).times(3), between(0, 6));
    assertFalse(ModelFrame.of(allFailed, 1).predictors().isLive(0));
    assertTrue(
        ModelFrame.of(Row.of(between(0, 4).times(3), censored(1)), 1).predictors().isLive(0));
  }

  @Test
  void aStepThatLowersTheLikelihoodIsShortenedUntilItDoesNot() {
    // From a rate far too low, Newton's step in log rate is 5 / (40 rate) - 1, which is here 12.
    CensoredLikelihood likelihood =
        fit("exponential", failed(2).times(5), censored(30)).likelihood();
    double start = Math.log(likelihood.scale().unit() / 8 / 13);
    List<Double> moves = new ArrayList<>();
    Function<double[], Evaluation> recorded =
        p -> {
          moves.add(p[0] - start);
          return likelihood.at(p);
        };
    new NewtonMaximiser(recorded, likelihood.space(), new IterationLimit("A fit", 1))
        .maximise(new double[] {start});
    assertArrayEquals(
        new double[] {0, 12, 3.6}, moves.stream().mapToDouble(x -> x).toArray(), 1e-9);
  }
}
