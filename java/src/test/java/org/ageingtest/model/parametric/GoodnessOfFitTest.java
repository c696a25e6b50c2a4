package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.numeric.StandardNormal;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The goodness-of-fit test of a Weibull, against the score test of the larger model. */
class GoodnessOfFitTest {
  private static Optional<Double> check(Row... rows) {
    return Studies.fit("weibull", rows).goodnessOfFit();
  }

  @Test
  void itIsTheScoreTestOfTwoBoundedTerms() {
    Random random = new Random(1);
    Row[] rows = new Row[61];
    for (int i = 0; i < rows.length; i++) {
      double entry = i % 4 == 0 ? 0.3 : 0;
      double life = entry + (random.nextDouble() + (i % 5 < 3 ? 2 : 0)) / (1 + i % 2 / 4.0);
      rows[i] = (i % 6 == 5 ? censored(life) : failed(life)).from(entry).at(i % 2).in(i % 3 / 2);
    }
    ParametricFit fit = Studies.fit("weibull", rows);
    LifeDistribution life = fit.typicalDistribution();
    double[] ages =
        Arrays.stream(rows).filter(Row::fails).mapToDouble(Row::time).sorted().toArray();
    double median = life.cumulativeHazard(0, ages[ages.length / 2]);
    ToDoubleBiFunction<Row, double[]> unit =
        (row, p) -> {
          DoubleUnaryOperator log =
              age -> {
                double v = 1 / (1 + median / life.cumulativeHazard(0, age));
                double own = p[2] + p[3] * Math.log(age) + p[4] * row.x()[0] + p[5] * row.stratum();
                return own + p[0] * v + p[1] * v * v;
              };
          double step = (row.time() - row.entry()) / 60;
          return (row.fails() ? log.applyAsDouble(row.time()) : 0)
              - IntStream.range(0, 60)
                  .mapToDouble(
                      k -> step * Math.exp(log.applyAsDouble(row.entry() + (k + 0.5) * step)))
                  .sum();
        };
    SlowLikelihood slow = new SlowLikelihood(rows, unit);
    double[] at = slow.best(new double[] {0, 0, 0, life.theta(0) - 1, 0, 0}, 2);
    RealVector score = Calculus.gradient(slow::value, at);
    double statistic = score.dotProduct(MatrixUtils.inverse(slow.information(at)).operate(score));
    // Each failure moves to the middle of one of 120 cells, which moves the root by about 1 / 30.
    assertEquals(
        Math.sqrt(statistic), Math.sqrt(-2 * Math.log(fit.goodnessOfFit().orElseThrow())), 0.1);
  }

  @Test
  void threeIntervalsLeavePearsonsOneDegreeOfFreedomAndTwoLeaveNone() {
    Row[] rows = new Row[4];
    Arrays.setAll(rows, k -> k < 3 ? between(k, k + 1) : censored(3));
    double[] edges = {0, 1, 2, 3};
    Textbook truth = Textbook.weibull(1.7, Math.exp(1.2));
    IntToDoubleFunction alive = k -> k > 3 ? 0 : truth.s(edges[k]);
    Arrays.setAll(
        rows,
        k ->
            rows[k].times(
                (int) (1e6 * (alive.applyAsDouble(k) - alive.applyAsDouble(k + 1)))
                    + (k == 1 ? 700 : 0)));
    ParametricFit fit = Studies.fit("weibull", rows);
    double units = fit.frame().data().units();
    double saturated =
        Arrays.stream(rows).mapToDouble(row -> row.count() * Math.log(row.count() / units)).sum();
    double root = Math.sqrt(2 * (saturated - fit.logLikelihood()));
    // The score and the likelihood ratio differ by about 1 / sqrt(n) of themselves.
    assertEquals(root, -StandardNormal.quantile(fit.goodnessOfFit().orElseThrow() / 2), 0.01);
    assertTrue(root > 0.5);
    assertFalse(check(rows[0], rows[1], censored(2).times(500_000)).isPresent());
  }

  @Test
  void overlappingIntervalsKeepTheLevelAndShowABathtub() {
    Random random = new Random(2);
    Function<DoubleSupplier, Double> p =
        life -> {
          Row[] rows = new Row[40];
          for (int i = 0; i < rows.length; i++) {
            double gap = 0.1 + 0.3 * random.nextDouble();
            double seen = gap * Math.floor(life.getAsDouble() / gap);
            rows[i] = between(seen, seen + gap);
          }
          return check(rows).orElseThrow();
        };
    long rejected =
        IntStream.range(0, 1000).filter(k -> p.apply(random::nextExponential) < 0.05).count();
    assertTrue(rejected < 50 + 3 * Math.sqrt(1000 * 0.05 * 0.95), "rejected " + rejected);
    assertTrue(p.apply(() -> (random.nextBoolean() ? 0 : 5) + random.nextDouble()) < 0.05);
  }
}
