package org.ageingtest.nonparametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.Textbook;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  private static HazardCurve curve(RecordedData data, double level) {
    return HazardCurve.of(data, new Baseline(data.forCurves().get(0)), level);
  }

  private static RecordedData prepared(Lifetimes data) {
    return new RecordedData(Dataset.of(data), Support.EXACT, AgeWindow.ALL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.95, 0.99})
  void aLifeTableHasTheLimitsOfAPoissonCountWithItsVariance(double level) {
    // 20 of 100 fail in a year, 40 of 80 in the next two, and none of 40 in the last.
    HazardCurve table =
        curve(
            prepared(
                Row.of(between(0, 1).times(20), between(1, 3).times(40), censored(4).times(40))),
            level);
    assertArrayEquals(new double[] {0, 1, 3, 4}, table.edges());
    double[] hazard = {-Math.log(0.8), -Math.log(0.5) / 2};
    // Greenwood's variance, q / (n p), over the squared width.
    double[] variance = {0.2 / 80, 0.5 / 40 / 4};
    for (int b = 0; b < 2; b++) {
      double time = hazard[b] / variance[b];
      double count = hazard[b] * time;
      assertEquals(hazard[b], table.hazard()[b], 1e-6);
      assertEquals(halfChiSquared(2 * count, (1 - level) / 2) / time, table.low()[b], 1e-5);
      assertEquals(halfChiSquared(2 * count + 2, (1 + level) / 2) / time, table.high()[b], 1e-5);
    }
    assertEquals(0, table.low()[2]);
    assertEquals(-Math.log((1 - level) / 2) / 40, table.high()[2], 1e-8);
  }

  private static double halfChiSquared(double freedom, double probability) {
    return new ChiSquaredDistribution(freedom).inverseCumulativeProbability(probability) / 2;
  }

  @Test
  void theSmoothBandIsAsWideAsItsLevelSays() {
    RecordedData data = prepared(Lifetimes.complete(Support.weibull(new Random(1), 400, 1)));
    // A level of 68.3% reaches one standard error to each side.
    HazardCurve one = curve(data, 0.682689492);
    for (double level : new double[] {0.9, 0.95, 0.99}) {
      HazardCurve curve = curve(data, level);
      double z = new NormalDistribution().inverseCumulativeProbability((1 + level) / 2);
      for (int i = 0; i < curve.hazard().length; i++) {
        double error = Math.log(one.high()[i] / one.hazard()[i]);
        assertEquals(z * error, Math.log(curve.high()[i] / curve.hazard()[i]), 1e-6);
        assertEquals(z * error, Math.log(curve.hazard()[i] / curve.low()[i]), 1e-6);
      }
    }
    // No curve is known better than one rate from 400 failures, nor, at its best, half as well.
    double least =
        IntStream.range(0, 200)
            .mapToDouble(i -> Math.log(one.high()[i] / one.hazard()[i]))
            .min()
            .orElseThrow();
    assertTrue(least >= 0.05 && least < 0.1, "standard error " + least);
  }

  @Test
  void theMeanResidualLifeOfACaseWorkedByHand() {
    // Survival is 3/4 after age 1, 3/8 after 3 and 0 after 7.
    MeanResidualLife curve =
        MeanResidualLife.of(
            Row.of(failed(1), censored(2), failed(3), failed(7)).cohort(), Optional.empty());
    assertArrayEquals(new double[] {0, 1, 3}, curve.time());
    assertArrayEquals(new double[] {4, 4, 4}, curve.mrl(), 1e-14);
    assertArrayEquals(new double[] {4, 3, 1}, curve.atRisk());
    assertEquals(13.0 / 3, curve.exponential(), 1e-14);
  }

  @Test
  void theMeanResidualLifePastTheFollowUpIsExponential() {
    // Survival is 2/3 after age 2, 1/3 after 3 and ends at 6. The exponential mean is 11 / 2.
    Lifetimes data = Row.of(failed(2), failed(3), censored(6));
    MeanResidualLife curve = MeanResidualLife.of(data.cohort(), Optional.empty());
    assertArrayEquals(new double[] {11.0 / 3, 2.5, 3}, curve.restricted(), 1e-14);
    assertArrayEquals(new double[] {5.5, 2.5 + 5.5 / 2, 3 + 5.5}, curve.mrl(), 1e-14);
    assertEquals(5.5 * (1 - Math.exp(-4 / 5.5)), curve.expected()[1], 1e-14);
    MeanResidualLife ofData = MeanResidualLife.of(prepared(Lifetimes.complete(1, 2, 6)));
    assertArrayEquals(new double[] {3, 3, 4}, ofData.mrl(), 1e-14);
    assertTrue(ofData.ticks().isPresent());
  }

  /** Returns 2,000 lifetimes at even quantiles, which are left-truncated at an age. */
  private static RecordedData quantiles(Textbook life, double entry) {
    return prepared(
        Row.of(
            IntStream.range(0, 2000)
                .mapToObj(
                    i -> failed(life.ageAtSurvival(life.s(entry) * (i + 0.5) / 2000)).from(entry))
                .toArray(Row[]::new)));
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0", "3, 0", "0, 0", "0, 20"})
  void theSmoothHazardFollowsAWeibullOrABathtub(double shape, double entry) {
    Textbook life =
        shape > 0
            ? Textbook.weibull(shape, 100)
            : Textbook.weibull(0.5, 300).competingWith(Textbook.weibull(5, 100));
    RecordedData data = quantiles(life, entry);
    HazardCurve curve = curve(data, 0.95);
    assertFalse(curve.stepped());
    assertEquals(entry, curve.edges()[0], 1e-12);
    assertEquals(data.recorded().last(), curve.edges()[200], 1e-9);
    assertEquals(data.recorded().time(1990), curve.thin(), 1e-9);
    double total = IntStream.range(0, 2000).mapToDouble(i -> data.recorded().time(i) - entry).sum();
    assertEquals(2000 / total, curve.constant(), 1e-12);
    // Even quantiles have no noise, so any error is bias, and should be well inside the band.
    for (int k = 5; curve.edges()[k] < curve.thin(); k++) {
      double age = (curve.edges()[k] + curve.edges()[k + 1]) / 2;
      double halfWidth = Math.log(curve.high()[k] / curve.hazard()[k]);
      assertEquals(Math.log(life.f(age) / life.s(age)), Math.log(curve.hazard()[k]), halfWidth);
      assertTrue(halfWidth < 1, "at " + age);
    }
  }

  @Test
  void aSplineMaximisesItsPenalisedLikelihood() {
    double[] x = IntStream.range(0, 50).mapToDouble(i -> (i + 0.5) / 50).toArray();
    double[] failures = Arrays.stream(x).map(t -> 40 * Math.exp(Math.sin(5 * t))).toArray();
    double[] exposure = Arrays.stream(x).map(t -> 3 - t).toArray();
    ToDoubleFunction<double[]> objective =
        a -> {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            double f = PoissonSpline.Basis.at(x[i]).value(a);
            sum += failures[i] * f - exposure[i] * Math.exp(f);
          }
          for (int j = 1; j < a.length; j++) {
            sum -= 0.01 * Math.pow(a[j] - a[j - 1], 2) / 2;
            sum -= j > 1 ? 9 * Math.pow(a[j] - 2 * a[j - 1] + a[j - 2], 2) / 2 : 0;
          }
          return sum;
        };
    PoissonSpline.Fit fit = new PoissonSpline(x, failures, exposure).fit(9);
    double[] a = fit.coefficients();
    RealMatrix information = Calculus.information(objective, a);
    RealMatrix covariance = MatrixUtils.inverse(information);
    RealVector score = Calculus.gradient(objective, a);
    assertEquals(0, score.dotProduct(covariance.operate(score)), 1e-4);
    RealVector basis = Calculus.gradient(PoissonSpline.Basis.at(0.33)::value, a);
    double variance = basis.dotProduct(covariance.operate(basis));
    assertEquals(
        variance, PoissonSpline.Basis.at(0.33).variance(fit.covariance()), 1e-4 * variance);
    double logDeterminant = Math.log(new LUDecomposition(information).getDeterminant());
    assertEquals(
        objective.applyAsDouble(a) + 21 * Math.log(9) / 2 - logDeterminant / 2,
        fit.logMarginalLikelihood(),
        1e-3);
    // Coefficients on a line give that line. The first B-spline is centred one segment before 0.
    double[] line = IntStream.range(0, a.length).mapToDouble(j -> (j - 1) / 20.0).toArray();
    assertEquals(0.33, PoissonSpline.Basis.at(0.33).value(line), 1e-14);
  }

  @Test
  void overlappingIntervalsAreTabulatedByEqualNumbersOfFailures() {
    Row[] rows = IntStream.range(0, 27).mapToObj(i -> between(i, i + 2)).toArray(Row[]::new);
    assertArrayEquals(new double[] {0, 11, 20, 28}, curve(prepared(Row.of(rows)), 0.9).edges());
  }

  @Test
  void theNumbersAtRiskAreCountedAtRoundAges() {
    Row[] rows = {
      failed(130).from(25),
      between(40, 70).times(2).from(20),
      failed(90).from(30),
      censored(160).from(50)
    };
    AtRisk counted = AtRisk.of(prepared(Row.of(rows))).orElseThrow();
    assertEquals(List.of(20.0, 30.0), List.of(counted.age()[0], counted.age()[1]));
    assertTrue(counted.age()[counted.age().length - 1] > 160);
    for (int k = 0; k < counted.age().length; k++) {
      double age = counted.age()[k];
      assertEquals(
          Arrays.stream(rows)
              .filter(r -> r.entry() <= age && age <= r.lower())
              .mapToInt(Row::count)
              .sum(),
          counted.units()[k]);
    }
  }

  @Test
  void theEndsHazardRatioComparesTheirTimesOnTest() {
    // Of 25 failures at the ages 1 to 25, the first five take 25 + ... + 21 and the last 5 + ... +
    // 1.
    IntFunction<Optional<EndHazardRatio>> ratio =
        n -> {
          double[] ages = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
          return EndHazardRatio.of(new Baselines(prepared(Lifetimes.complete(ages))).likeliest());
        };
    EndHazardRatio found = ratio.apply(25).orElseThrow();
    assertArrayEquals(
        new double[] {115.0 / 15, 5, 20},
        new double[] {found.ratio(), found.early(), found.late()},
        1e-12);
    assertTrue(ratio.apply(24).isEmpty());
    Lifetimes oneInterval = Row.of(between(0, 1), between(1, 2).times(40), censored(2));
    assertTrue(EndHazardRatio.of(new Baselines(prepared(oneInterval)).likeliest()).isEmpty());
  }

  @Test
  void aBaselineWeightsUnitsByCoxsModelAndChecksThatTheyAreProportional() {
    for (double shape : new double[] {1, 3}) {
      Row[] rows = new Row[400];
      for (int i = 0; i < 200; i++) {
        double hazard = -Math.log((i + 0.5) / 200);
        rows[i] = failed(hazard * 2).at(0);
        rows[200 + i] = failed(Math.pow(hazard, 1 / shape) / 2).at(1);
      }
      Baseline baseline = new Baselines(prepared(Row.of(rows))).likeliest();
      assertEquals(shape == 1, baseline.proportional());
      assertTrue(baseline.errors().isPresent());
      if (shape == 1) {
        // The standard error of the log hazard ratio is over 0.1.
        assertArrayEquals(new double[] {0.5, 2}, baseline.weights(), 0.05);
        assertEquals(1, baseline.constant(), 0.02);
      } else {
        assertEquals(List.of(1), baseline.drifting());
      }
    }
  }

  @Test
  void aFailuresAgeIsBoundedByItsInterval() {
    Lifetimes data =
        Row.of(
            between(1, 2).from(1), failed(3).from(1), between(4, 6).from(1), censored(7).from(1));
    Baseline baseline = new Baselines(prepared(data)).likeliest();
    assertArrayEquals(
        new double[] {1, 1, 3, 4}, IntStream.range(0, 4).mapToDouble(baseline::before).toArray());
    assertArrayEquals(
        new double[] {2, 3, 6, 7}, IntStream.range(1, 5).mapToDouble(baseline::after).toArray());
    assertTrue(baseline.proportional() && baseline.errors().isEmpty());
  }
}
