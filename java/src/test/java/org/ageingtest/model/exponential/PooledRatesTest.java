package org.ageingtest.model.exponential;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PooledRatesTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void drawnRatesScatterAsTheTrueOnesDo(double step) {
    // Gamma rates of shape 2 and mean 1, which have the variance 1/2.
    Random random = new Random(1);
    int strata = 4000;
    List<Row> rows = new ArrayList<>();
    for (int s = 0; s < strata; s++) {
      double rate = (random.nextExponential() + random.nextExponential()) / 2;
      for (int k = 0; k < 4; k++) {
        double life = random.nextExponential() / rate;
        double lower = step > 0 ? step * Math.floor(life / step) : life;
        rows.add((life < 1.5 ? between(lower, lower + step) : censored(1.5)).in(s));
      }
    }
    Lifetimes data = Row.of(rows.toArray(Row[]::new));
    double[] drawn = rates(new ExponentialRegression(data), random::nextGaussian);
    SummaryStatistics found = new SummaryStatistics();
    Arrays.stream(drawn).forEach(rate -> found.addValue(rate * data.scale()));
    // A stratum tells its rate with about the variance 1, and its square with about 9.
    assertEquals(1, found.getMean(), Support.Z / Math.sqrt(strata));
    assertEquals(0.5, found.getVariance(), Support.Z * 3 / Math.sqrt(strata));
  }

  @Test
  void largeStrataKeepTheirOwnRatesAndTheirCellsRatios() {
    Lifetimes data =
        Row.of(
            failed(1).times(100_000).at(0), failed(4).times(100_000).at(1),
            failed(10).times(100_000).at(0).in(1), failed(40).times(100_000).at(1).in(1));
    ExponentialRegression fit = new ExponentialRegression(data);
    double[] middle = rates(fit, () -> 0);
    double[] high = rates(fit, () -> 1);
    double[] imputing = new RateDraws(fit, new int[] {0, 1, 2, 3}).next(() -> 0);
    for (int pattern = 0; pattern < 4; pattern++) {
      assertEquals(1, middle[pattern] / fit.rate(pattern), 1e-4);
      assertEquals(1 / Math.sqrt(200_000), Math.log(high[pattern] / middle[pattern]), 1e-6);
      assertEquals(middle[pattern], imputing[pattern], 1e-9);
    }
  }

  @Test
  void largeStrataOfInspectionsKeepTheirOwnRatesAndErrors() {
    // Half of one stratum fail in a step of 3, and three quarters of the other, all entering at 2.
    Lifetimes data =
        Row.of(
            between(2, 5).from(2).times(500_000), censored(5).from(2).times(500_000),
            between(2, 5).from(2).times(750_000).in(1), censored(5).from(2).times(250_000).in(1));
    ExponentialRegression fit = new ExponentialRegression(data);
    int[] both = {0, 1};
    for (int s : both) {
      double z = (s + 1) * Math.log(2);
      double middle = rates(fit, () -> 0)[s];
      // Its rounds end at a change of a thousandth.
      assertEquals(1, middle * data.scale() * 3 / z, 1e-3);
      double error = Math.sqrt(Math.expm1(z) / 1e6) / z;
      assertEquals(error, Math.log(rates(fit, () -> 1)[s] / middle), 2e-3 * error);
      assertEquals(
          error, Math.log(new RateDraws(fit, both).next(() -> 1)[s] / middle), 2e-3 * error);
    }
  }

  private static double[] rates(ExponentialRegression fit, DoubleSupplier normal) {
    return IntStream.range(0, fit.rates().length)
        .mapToDouble(c -> fit.pooled().orElseThrow().rate(c, normal.getAsDouble()))
        .toArray();
  }
}
