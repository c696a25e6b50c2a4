package org.ageingtest.model.parametric;

import static org.ageingtest.model.parametric.Studies.Z;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each family's fit to every kind of row, against the likelihood of the textbook's formulas. */
class EveryFamilyTest {
  static List<String> families() {
    return Families.ALL.stream().map(SurvivalFamily::name).toList();
  }

  private static double[] estimates(ParametricFit fit) {
    return new Coefficients(fit).estimates().stream().mapToDouble(x -> x).toArray();
  }

  @ParameterizedTest
  @MethodSource("families")
  void theEstimateAndItsCovarianceAreThoseOfTheDirectLikelihood(String family) {
    Row[] rows = Studies.everyKind(family, 60);
    ParametricFit fit = Studies.fit(family, rows);
    SlowLikelihood slow = Studies.slow(family, rows);
    double[] truth = Studies.truth(family);
    double[] start = DoubleStream.concat(DoubleStream.of(truth[0]), Arrays.stream(truth)).toArray();
    start[1] = -0.4;
    double[] best = slow.best(start, 0);
    assertEquals(Status.CONVERGED, fit.status());
    assertEquals(best.length, fit.parameterCount());
    assertEquals(slow.value(best), fit.logLikelihood(), 1e-6);
    assertArrayEquals(best, estimates(fit), 1e-4);
    RealMatrix expected = MatrixUtils.inverse(slow.information(best));
    double[] found = new Coefficients(fit).covariance();
    for (int k = 0; k < found.length; k++) {
      int a = k / best.length;
      int b = k % best.length;
      double size = Math.sqrt(expected.getEntry(a, a) * expected.getEntry(b, b));
      assertEquals(expected.getEntry(a, b), found[k], 1e-3 * size);
    }
    assertEquals(truth.length, new Coefficients(fit).termNames().size());
  }

  /** The coefficient of the covariate is put first, as {@link SlowLikelihood} profiles that. */
  @ParameterizedTest
  @MethodSource("families")
  void limitsLieWhereTheRootOfTheDirectLikelihoodIsTheNormalQuantile(String family) {
    Row[] rows = Studies.everyKind(family, 60);
    ParametricFit fit = Studies.fit(family, rows);
    UnaryOperator<double[]> swap =
        p -> IntStream.range(0, p.length).mapToDouble(j -> p[j < 2 ? 1 - j : j]).toArray();
    SlowLikelihood inOrder = Studies.slow(family, rows);
    SlowLikelihood slow =
        new SlowLikelihood(rows, (row, p) -> inOrder.unit().applyAsDouble(row, swap.apply(p)));
    Lifetimes data = fit.frame().data();
    double bias = Math.min(1, 2.0 * data.failures() / data.units()) / Math.sqrt(data.failures());
    List<Estimate> limits = new Coefficients(fit).limits(0.9);
    for (int j = 0; j < 2; j++) {
      SlowLikelihood profiled = j == 0 ? inOrder : slow;
      double[] start = j == 0 ? estimates(fit) : swap.apply(estimates(fit));
      for (double limit : new double[] {limits.get(j).low(), limits.get(j).high()}) {
        double excess =
            fit.family().regular()
                ? profiled.modifiedRoot(start, limit) - bias / 2 * FastMath.atanh(bias / 2)
                : profiled.root(start, limit) - 2 * FastMath.atanh(bias / 2);
        assertEquals(Z, excess, ModifiedRootTest.CLOSE);
      }
      assertTrue(limits.get(j).low() < start[0] && start[0] < limits.get(j).high());
    }
  }

  /** With rounded survivors there is no textbook formula, so the engine's own value is used. */
  @ParameterizedTest
  @MethodSource("families")
  void theScoreAndInformationWithWithdrawalsAreFiniteDifferences(String family) {
    Row[] rows = Studies.everyKind(family, 60);
    double[] near = Studies.fit(family, rows).estimate();
    for (int i = 0; i < rows.length; i++) {
      double to = Math.min(4 * Math.ceil(rows[i].time() / 4), 8 + 8 * (i % 4));
      double from = Math.max(rows[i].entry(), to - 4);
      Row rounded =
          rows[i].fails() && rows[i].time() <= to ? Row.between(from, to) : Row.withdrawn(from, to);
      rows[i] = rounded.from(rows[i].entry()).at(i % 2).times(3);
    }
    CensoredLikelihood likelihood =
        new CensoredLikelihood(ModelFrame.of(Row.of(rows), 1), Families.named(family));
    int fraction = near.length - 1;
    double[] point = Arrays.copyOf(near, near.length + 1);
    point[near.length] = near[fraction];
    point[fraction] = Math.log(0.6);
    ToDoubleFunction<double[]> value = p -> likelihood.at(p).logLikelihood();
    RealVector score = Calculus.gradient(value, point);
    RealMatrix information = Calculus.information(value, point);
    Evaluation found = likelihood.at(point);
    for (int a = 0; a < point.length; a++) {
      assertEquals(score.getEntry(a), found.score()[a], 1e-4);
      for (int b = 0; b < point.length; b++) {
        double expected = information.getEntry(a, b);
        assertEquals(expected, found.information().get(a, b), 1e-3 + 1e-5 * Math.abs(expected));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("families")
  void theUnitOfTimeOnlyRescalesAQuantileAndItsLimits(String family) {
    Row[] rows = Studies.everyKind(family, 40);
    Estimate b10 = Studies.fit(family, rows).quantile(0.1, 0.9);
    for (double unit : new double[] {1e-150, 1e150}) {
      Row[] scaled =
          Arrays.stream(rows)
              .map(
                  r ->
                      new Row(
                          r.entry() * unit,
                          r.lower() * unit,
                          r.time() * unit,
                          r.fails(),
                          r.count(),
                          0,
                          r.x()))
              .toArray(Row[]::new);
      Estimate other = Studies.fit(family, scaled).quantile(0.1, 0.9);
      assertEquals(1, other.estimate() / unit / b10.estimate(), 1e-6);
      assertEquals(1, other.low() / unit / b10.low(), 1e-3);
      assertEquals(1, other.high() / unit / b10.high(), 1e-3);
    }
    assertTrue(0 < b10.low() && b10.low() < b10.estimate() && b10.high() < 30, b10.toString());
  }

  @ParameterizedTest
  @MethodSource("families")
  void theGoodnessOfFitTestAcceptsTheTruthAndRejectsAMixture(String family) {
    assertTrue(
        Studies.fit(family, Studies.everyKind(family, 100)).goodnessOfFit().orElseThrow() > 0.05);
    ParametricFit toMixture = Studies.fit(family, Studies.everyKind("mixture", 300));
    assertEquals(family.equals("mixture"), toMixture.goodnessOfFit().orElse(0.0) > 0.01);
  }
}
