package org.ageingtest.fit;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of a fit, against those from its likelihood written out in full. */
class LimitsTest {
  private static final double Z = 1.6448536;

  /** The standard error of a function of some parameters, from differences of the likelihood. */
  private static double error(
      ToDoubleFunction<double[]> likelihood, double[] at, ToDoubleFunction<double[]> f) {
    double h = 1e-4;
    BiFunction<double[], Integer, Function<Double, double[]>> moved =
        (from, k) ->
            by ->
                IntStream.range(0, at.length)
                    .mapToDouble(j -> from[j] + (j == k ? by : 0))
                    .toArray();
    BiFunction<ToDoubleFunction<double[]>, Integer, ToDoubleFunction<double[]>> slope =
        (g, k) ->
            x ->
                (g.applyAsDouble(moved.apply(x, k).apply(h))
                        - g.applyAsDouble(moved.apply(x, k).apply(-h)))
                    / (2 * h);
    RealMatrix information = MatrixUtils.createRealMatrix(at.length, at.length);
    double[] gradient = new double[at.length];
    for (int a = 0; a < at.length; a++) {
      gradient[a] = slope.apply(f, a).applyAsDouble(at);
      for (int b = 0; b < at.length; b++) {
        information.setEntry(a, b, -slope.apply(slope.apply(likelihood, a), b).applyAsDouble(at));
      }
    }
    return Math.sqrt(Vectors.dot(gradient, MatrixUtils.inverse(information).operate(gradient)));
  }

  private static final Row[] MOTORS = {
    failed(30).at(0),
    failed(52).times(2).at(0),
    failed(71).from(20).at(0),
    censored(80).times(20).at(0),
    failed(9).at(1),
    failed(21).times(3).at(1),
    between(25, 40).times(2).at(1),
    failed(44).at(1),
    censored(45).at(1)
  };

  /** Eleven of 32 fail, so that one coefficient has a bias of up to (22 / 32) / sqrt(11). */
  private static final double ALLOWANCE = 2 * FastMath.atanh(22.0 / 32 / Math.sqrt(11) / 2);

  /**
   * In the log shape, the log scale of the typical unit, which is at 8 / 32, and the coefficient.
   */
  private static double motors(double[] p) {
    double sum = 0;
    for (Row row : MOTORS) {
      Weibull life = new Weibull(Math.exp(p[0]), p[1] + p[2] * (row.x()[0] - 0.25));
      sum += row.count() * SlowLikelihood.of(row, life);
    }
    return sum;
  }

  static Estimate logScale(Lifetimes data, double level) {
    ParametricFit fit = new ParametricFit(data, HazardModel.WEIBULL);
    return fit.limits(List.of(Quantity.of(fit.typical(), Weibull::logScale)), level)
        .get(0)
        .orElseThrow();
  }

  private static double highest(DoubleUnaryOperator f, double from, double to) {
    return f.applyAsDouble(Search.peak(f, from, to, (from + to) / 2, 1e-8));
  }

  @Test
  void aDepartureIsTheProfilesRootLessWhatFittedRatesCanFake() {
    ParametricFit fit = new ParametricFit(Row.of(MOTORS), HazardModel.WEIBULL);
    DoubleUnaryOperator root =
        shape ->
            Math.sqrt(
                2
                    * (fit.logLikelihood()
                        - highest(
                            b -> highest(a -> motors(new double[] {Math.log(shape), a, b}), 2, 8),
                            -5,
                            0)));
    Estimate shape = fit.shape(0.9);
    assertEquals(root.applyAsDouble(1) - ALLOWANCE, fit.departure(0), 1e-5);
    assertEquals(-root.applyAsDouble(4), fit.departure(Math.log(4)), 1e-5);
    assertEquals(0, fit.departure(Math.log(shape.estimate()) - 0.01));
    assertEquals(HazardModel.WEIBULL, fit.model());
    assertFalse(new ParametricFit(Row.of(failed(5).times(3)), HazardModel.WEIBULL).curved());
  }

  @Test
  void withAShareThatIsWellKnownTheyAreThoseOfAllTheParameters() {
    // Three steps of 2, of which the last was watched for 0.4, under a rate of 0.1.
    double[] ends = {0, 2, 4, 4.8};
    int[] counts = new int[4];
    Arrays.setAll(
        counts,
        k -> (int) (1e6 * (Math.exp(-ends[k] / 10) - (k < 3 ? Math.exp(-ends[k + 1] / 10) : 0))));
    ToDoubleFunction<double[]> likelihood =
        p -> {
          IntToDoubleFunction alive =
              k ->
                  k > 3
                      ? 0
                      : Math.exp(
                          -Math.pow(
                              (k < 3 ? ends[k] : 4 + 2 * p[1]) / Math.exp(p[0]),
                              p.length > 2 ? p[2] : 1));
          return IntStream.range(0, 4)
              .mapToDouble(
                  k -> counts[k] * Math.log(alive.applyAsDouble(k) - alive.applyAsDouble(k + 1)))
              .sum();
        };
    Lifetimes data =
        Row.of(
            between(0, 2).times(counts[0]),
            between(2, 4).times(counts[1]),
            between(4, 6).times(counts[2]),
            Row.withdrawn(4, 6).times(counts[3]));
    Estimate scale = logScale(data, 0.9);
    Estimate mean = new ExponentialRegression(data).typicalRate(0.9).map(rate -> -Math.log(rate));
    double[] reach = {
      Z * error(likelihood, new double[] {Math.log(10), 0.4, 1}, p -> p[0]),
      Z * error(likelihood, new double[] {Math.log(10), 0.4}, p -> p[0])
    };
    // Shares are tried at every sixteenth of a turn, which may lose 1 - cos(pi / 16) of the reach.
    for (int k = 0; k < 2; k++) {
      Estimate found = k == 0 ? scale : mean;
      assertEquals(Math.log(10) - reach[k], found.low(), 0.02 * reach[k]);
      assertEquals(Math.log(10) + reach[k], found.high(), 0.02 * reach[k]);
    }
  }

  @Test
  void aConstantRateHasTheChiSquaredLimitsOfTheHandbooks() {
    // The 5% and 95% points are 1.6354 and 12.5916 on 6 degrees of freedom, and 15.5073 on 8.
    Estimate ended =
        new ExponentialRegression(Row.of(failed(10), failed(20), failed(35), censored(35)))
            .typicalRate(0.9);
    Estimate stopped =
        new ExponentialRegression(Row.of(failed(10), failed(20), failed(30), censored(40)))
            .typicalRate(0.9);
    assertEquals(0.03, ended.estimate(), 1e-12);
    assertEquals(1.6354 / 200, ended.low(), 1e-6);
    assertEquals(12.5916 / 200, ended.high(), 1e-6);
    assertEquals(15.5073 / 200, stopped.high(), 1e-6);
    assertEquals(0, Estimate.poisson(0, 1, 2, 0.9).low());
    assertEquals(Math.log(20) / 2, Estimate.poisson(0, 1, 2, 0.9).high(), 1e-6);
    assertTrue(ended.holds(ended.low()) && ended.holds(ended.high()));
    assertFalse(ended.holds(0) || ended.holds(1));
  }

  @ParameterizedTest
  @CsvSource({"8, false", "9, true"})
  void ratesAreTooManyFromTwiceTheRootOfTheFailures(int strata, boolean many) {
    Row[] rows =
        IntStream.range(0, 16).mapToObj(i -> failed(i + 1).in(i % strata)).toArray(Row[]::new);
    assertEquals(many, new ExponentialRegression(Row.of(rows)).overfitted());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void theUnitOfTimeOnlyScalesTheGompertzSlope(double unit) {
    DoubleFunction<Estimate> slope =
        u ->
            new ParametricFit(
                    Row.of(
                        failed(51 * u).from(50 * u),
                        failed(57 * u).from(50 * u).times(2),
                        failed(59 * u).from(53 * u)),
                    HazardModel.GOMPERTZ)
                .shape(0.9);
    assertEquals(slope.apply(1).low(), slope.apply(unit).low() * unit, 1e-6);
    assertEquals(slope.apply(1).high(), slope.apply(unit).high() * unit, 1e-6);
  }
}
