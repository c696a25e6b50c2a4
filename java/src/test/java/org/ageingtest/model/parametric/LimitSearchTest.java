package org.ageingtest.model.parametric;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.numeric.StandardNormal;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search for a confidence limit, on profiles whose limits are known another way. */
class LimitSearchTest {
  /** Five failures in a time at risk of 40, so that the log likelihood is 5 log(λ) - 40 λ. */
  private static final Row[] FIVE = {failed(2).times(5), censored(30)};

  private static ProfileLikelihood profile(ParametricFit fit) {
    return ProfileLikelihood.plain(fit.likelihood(), fit.likelihood().space(), fit.estimate());
  }

  private static double[] typical(ParametricFit fit) {
    return fit.designRow(fit.frame().typicalUnit()).orElseThrow();
  }

  private static double limit(ParametricFit fit, Estimand estimand, int side, double z) {
    return new LimitSearch(profile(fit), side, z).find(estimand, typical(fit), List.of()).value();
  }

  /** Returns the number of values at which the profile was maximised, besides the estimate. */
  private static int moves(ParametricFit fit, Estimand estimand, int side) {
    Set<Double> tried = new HashSet<>();
    Estimand recording =
        new Estimand() {
          @Override
          public double value(LifeDistribution life) {
            return estimand.value(life);
          }

          @Override
          public double excessOver(double value, LifeDistribution life) {
            tried.add(value);
            return estimand.excessOver(value, life);
          }
        };
    limit(fit, recording, side, 2);
    return tried.size() - 1;
  }

  /** A likelihood-ratio limit does not depend on the scale on which it is sought. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void theLimitOfAPoissonRateIsFoundOnAnyScale(int side) {
    ParametricFit fit = Studies.fit("exponential", FIVE);
    // Each scale is a function of x = log(rate / estimate), and is followed by its inverse.
    DoubleUnaryOperator[][] scales = {
      {x -> x, y -> y},
      {x -> Math.sinh(6 * x), y -> FastMath.asinh(y) / 6},
      {x -> FastMath.asinh(20 * x), y -> Math.sinh(y) / 20},
      {x -> Math.exp(4 * x), y -> Math.log(y) / 4}
    };
    for (DoubleUnaryOperator[] scale : scales) {
      for (double z : new double[] {0.5, 2, 3}) {
        Estimand estimand =
            life -> scale[0].applyAsDouble(Math.log(8 * life.cumulativeHazard(0, 1)));
        double x = scale[1].applyAsDouble(limit(fit, estimand, side, z));
        assertEquals(side, Math.signum(x));
        assertEquals(z, Math.sqrt(10 * (Math.expm1(x) - x)), ModifiedRootTest.CLOSE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.9})
  void anEstimandThatBecomesInfiniteHasAFiniteLimitOnlyIfThatPointIsOutside(double pole) {
    // The root is 2 where x = log(rate / estimate) is 0.78. The estimand is -log(pole - x).
    ToDoubleFunction<LifeDistribution> x = life -> Math.log(8 * life.cumulativeHazard(0, 1));
    Estimand estimand =
        new Estimand() {
          @Override
          public double value(LifeDistribution life) {
            return -Math.log(Math.max(0, pole - x.applyAsDouble(life)));
          }

          @Override
          public double excessOver(double value, LifeDistribution life) {
            return x.applyAsDouble(life) - pole + Math.exp(-value);
          }
        };
    double found = pole - Math.exp(-limit(Studies.fit("exponential", FIVE), estimand, 1, 2));
    assertEquals(Math.min(pole, 0.7789), found, 1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void aLargeSampleTakesOneMoveAndASmallOneAFew(int side) {
    Estimand b10 = Estimand.logRemainingLife(0, 0.1);
    Row[] many =
        Arrays.stream(Studies.MOTORS).map(row -> row.times(1000 * row.count())).toArray(Row[]::new);
    assertEquals(1, moves(Studies.fit("weibull", many), b10, side));
    assertEquals(2, moves(Studies.fit("exponential", FIVE), b10, side));
    assertTrue(moves(Studies.fit("weibull", Studies.MOTORS), b10, side) <= 3);
  }

  @Test
  void theModifiedRootReportsThePlainRootAtItsLimit() {
    ParametricFit fit = Studies.fit("exponential", failed(1), failed(2), failed(7), failed(30));
    ProfileLikelihood modified = ProfileLikelihood.modified(fit.likelihood(), fit.estimate());
    Estimand logRatio = life -> Math.log(10 * life.cumulativeHazard(0, 1));
    LimitSearch.Limit limit =
        new LimitSearch(modified, 1, 2).find(logRatio, typical(fit), List.of());
    double root = Math.sqrt(8 * (Math.expm1(limit.value()) - limit.value()));
    assertEquals(root, limit.root(), ModifiedRootTest.CLOSE);
    assertTrue(Math.abs(root - 2) > 0.05);
  }

  @Test
  void aParameterWhoseBoundIsPlausibleHasThatBoundAsItsLimit() {
    Row[] rows =
        IntStream.rangeClosed(0, 8)
            .mapToObj(i -> i == 0 ? censored(11).times(3) : failed(i))
            .toArray(Row[]::new);
    ParametricFit fit = Studies.fit("defective", rows);
    assertTrue(fit.typicalDistribution().theta(1) < -0.01);
    assertEquals(List.of(), Studies.warnings(() -> limit(fit, life -> life.theta(1), 1, 2)));
    assertEquals(0, limit(fit, life -> life.theta(1), 1, 2), 1e-9);
  }

  @Test
  void aLimitReachesAnotherLocalMaximumThatIsPlausible() {
    // Of three equal clusters, the middle one may join either of the others.
    Row[] rows =
        IntStream.range(0, 30)
            .mapToObj(i -> failed(Math.exp(i / 10 * (1 + 0.11 * (i / 20)) + 0.04 * (i % 10))))
            .toArray(Row[]::new);
    ParametricFit fit = Studies.fit("mixture", rows);
    Estimate proportion = new Coefficients(fit).limits(0.999).get(4);
    SlowLikelihood slow =
        new SlowLikelihood(
            rows,
            (row, p) ->
                Textbook.reported("mixture", new double[] {p[1], p[2], p[3], p[4], p[0]}, 0)
                    .logLikelihood(row));
    double[][] starts = {{0.33, 0.2, -2.2, 2, -0.7}, {0.67, 0.9, -0.7, 2.45, -2.2}};
    double[] limits = {proportion.low(), proportion.high()};
    for (int k = 0; k < 2; k++) {
      starts[k][0] = limits[k];
      double loss = fit.logLikelihood() - slow.value(slow.best(starts[k], 1));
      assertEquals(3.2905, Math.sqrt(2 * loss), ModifiedRootTest.CLOSE);
    }
  }

  @Test
  void aSearchThatCannotGoOnSaysSoAndGivesNoLimit() {
    ParametricFit fit = Studies.fit("exponential", FIVE);
    double top = fit.typicalDistribution().eta();
    Estimand undefinedAbove = life -> life.eta() < top + 0.1 ? life.eta() : Double.NaN;
    List<String> warnings =
        Studies.warnings(
            () -> assertEquals(Double.POSITIVE_INFINITY, limit(fit, undefinedAbove, 1, 2)));
    assertTrue(warnings.get(0).endsWith("That side of the interval is given as unbounded."));
  }

  /** At p = 1 the defective model is the Weibull, so it must reach all that is plausible there. */
  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void aLimitGoesOnAlongABoundThatItMeets(@ForAll long seed) {
    Random random = new Random(seed);
    double shape = 0.6 + 2 * random.nextDouble();
    double end = 0.5 + 2 * random.nextDouble();
    Row[] rows = new Row[40 << random.nextInt(4)];
    for (int i = 0; i < rows.length; i++) {
      double age = Math.pow(random.nextExponential(), 1 / shape);
      rows[i] = age < end ? failed(age) : censored(end);
    }
    ParametricFit weibull = Studies.fit("weibull", rows);
    ParametricFit defective = Studies.fit("defective", rows);
    double spare = 4 - 2 * (defective.logLikelihood() - weibull.logLikelihood());
    List<Estimand> estimands =
        List.of(
            Estimand.logRemainingLife(0, 0.5),
            Estimand.logCumulativeHazard(0, 1.5 * end),
            Estimand.logCumulativeHazard(end, 1.2 * end),
            Estimand.logMeanResidualLife(0, 30));
    double level = 1 - 2 * StandardNormal.upperTail(2);
    for (Estimand estimand : spare > 0.1 ? estimands : List.<Estimand>of()) {
      Estimate found = defective.limits(estimand, defective.frame().typicalUnit(), level);
      double z = Math.sqrt(spare) - 0.05;
      String what = estimands.indexOf(estimand) + ": " + found;
      assertTrue(found.contains(limit(weibull, estimand, -1, z)), what);
      // The defective model's survival never falls below 1e-12, so a larger hazard is not compared.
      assertTrue(found.high() >= Math.min(Math.log(15), limit(weibull, estimand, 1, z)), what);
    }
  }
}
