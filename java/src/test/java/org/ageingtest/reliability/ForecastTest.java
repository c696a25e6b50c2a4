package org.ageingtest.reliability;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.models;
import static org.ageingtest.reliability.Samples.quantiles;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.Bound;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.reliability.ExpectedCount.ZeroFailureRisk;
import org.ageingtest.sample.InputException;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forecasts and their {@link Fleet}, against sums over units and exact distributions of counts. */
class ForecastTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Textbook WEIBULL = Textbook.weibull(2, 100);

  /** Two shipments, which have reached the ages 40 and 90. */
  private static final Row[] SHIPMENTS =
      Samples.join(quantiles(WEIBULL, 300, 40), quantiles(WEIBULL, 400, 90));

  private static Horizon ahead(double time) {
    return new Horizon(time, INFINITY, new double[1]);
  }

  private static Forecaster.Cause failures(HazardModels models) {
    return new Forecaster.Cause(models, HazardTrend.CHANGING);
  }

  private static Answer forecast(HazardModels models, String family, Horizon horizon) {
    return Samples.forecast(models, family, horizon).count();
  }

  private static double expected(
      Row[] rows, Function<Row, Textbook> life, double ahead, double until) {
    return Arrays.stream(rows)
        .filter(row -> !row.fails() && row.time() < until)
        .mapToDouble(
            row ->
                row.count()
                    * (1
                        - life.apply(row).s(Math.min(until, row.time() + ahead))
                            / life.apply(row).s(row.time())))
        .sum();
  }

  @Test
  void theEstimateSumsEachRunningUnitsConditionalProbability() {
    HazardModels models = models(SHIPMENTS);
    for (String family : List.of("exponential", "weibull", "lognormal", "gompertz")) {
      Textbook life = Samples.fitted(models, family);
      Answer plain = forecast(models, family, ahead(20));
      assertEquals(expected(SHIPMENTS, row -> life, 20, INFINITY), plain.estimate(), 1e-6);
      assertEquals(434, Samples.forecast(models, family, ahead(20)).running());
      assertEquals(Extrapolation.BEYOND_DATA, plain.extrapolation());
      assertEquals(family, plain.model().name());
      // New units start at the times 0, 1 and 2. Only the younger shipment is under warranty.
      Answer covered = forecast(models, family, new Horizon(2.5, 42, new double[] {500, 0, 900}));
      double ofNew = 500 * (1 - life.s(2.5)) + 900 * (1 - life.s(0.5));
      assertEquals(expected(SHIPMENTS, row -> life, 2.5, 42) + ofNew, covered.estimate(), 1e-6);
      assertEquals(Extrapolation.NONE, covered.extrapolation());
    }
    assertEquals(0, forecast(models, "weibull", new Horizon(5, 30, new double[1])).high());
  }

  @Test
  void manyEqualShipmentsAreMergedWithLittleError() {
    HazardModels models = models(quantiles(WEIBULL, 50, INFINITY));
    Textbook life = Samples.fitted(models, "weibull");
    double exact =
        IntStream.rangeClosed(1, 2000)
            .mapToDouble(age -> 3 * (1 - life.s(Math.min(age, 150))))
            .sum();
    assertEquals(
        exact,
        forecast(models, "weibull", new Horizon(2000, 150, new double[] {3})).estimate(),
        1e-4 * exact);
  }

  /** With hundreds of failures, both the fit and the count are nearly normal. */
  @ParameterizedTest
  @ValueSource(doubles = {20, 90})
  void theIntervalAddsTheErrorOfTheFitToThatOfChance(double ahead) {
    HazardModels models = models(SHIPMENTS);
    ToDoubleFunction<double[]> likelihood = Samples.weibullLikelihood(SHIPMENTS);
    double[] best = Calculus.argmax(likelihood, new double[] {4.6, 2}, 0);
    ToDoubleFunction<double[]> mean =
        p -> expected(SHIPMENTS, row -> Textbook.weibull(p[1], Math.exp(p[0])), ahead, INFINITY);
    double error = Calculus.standardError(likelihood, best, mean);
    Fleet fleet =
        Fleet.of(models, Families.WEIBULL, one -> models.running(one, Families.WEIBULL))
            .orElseThrow()
            .first();
    ExpectedCount count = fleet.expected(ahead(ahead), List.of(), 0.9);
    Estimate limits = count.limits().get(0).map(count::toCount);
    assertEquals(2 * 1.645 * error, limits.high() - limits.low(), 0.05 * 1.645 * error);
    double chance =
        Arrays.stream(SHIPMENTS)
            .mapToDouble(
                row ->
                    expected(
                        new Row[] {row}, any -> Samples.fitted(models, "weibull"), ahead, INFINITY))
            .map(p -> p * (1 - p))
            .sum();
    assertEquals(
        chance, limits.estimate() * (1 - limits.estimate() / count.equivalentUnits()), 1e-6);
    Answer found = forecast(models, "weibull", ahead(ahead));
    // Each limit is a whole number.
    assertEquals(2 * 1.645 * Math.sqrt(error * error + chance), found.high() - found.low(), 2);
  }

  @Test
  void aKnownMeanGivesBinomialOrPoissonQuantiles() {
    Map<Double, IntegerDistribution> counts =
        Map.of(
            50.0,
            new BinomialDistribution(50, 0.3),
            1e6,
            new BinomialDistribution(1_000_000, 0.3),
            INFINITY,
            new PoissonDistribution(7.5));
    counts.forEach(
        (units, count) -> {
          double log = Math.log(units < INFINITY ? -Math.log(0.7) : 7.5);
          List<Estimate> known = Collections.nCopies(2, new Estimate(log, log, log));
          Estimate found =
              new PredictionInterval(
                      new ExpectedCount(units, units, known, ZeroFailureRisk.NONE).mean())
                  .at(0.9);
          assertEquals(count.getNumericalMean(), found.estimate(), 1e-6);
          assertEquals(count.inverseCumulativeProbability(0.05), found.low());
          assertEquals(count.inverseCumulativeProbability(0.95), found.high());
        });
  }

  @Test
  void anUncertainMeanGivesTheQuantilesOfTheMixture() {
    // The log mean is normal about log 20, with the standard deviation 0.3 below and 0.5 above.
    List<Estimate> limits =
        Arrays.stream(ExpectedCount.levels())
            .map(level -> new NormalDistribution().inverseCumulativeProbability((1 + level) / 2))
            .mapToObj(z -> new Estimate(0, -0.3 * z, 0.5 * z).map(x -> x + Math.log(20)))
            .toList();
    Estimate found =
        new PredictionInterval(
                new ExpectedCount(INFINITY, INFINITY, limits, ZeroFailureRisk.NONE).mean())
            .at(0.9);
    DoubleUnaryOperator atMost =
        count ->
            Calculus.integral(
                z ->
                    new NormalDistribution().density(z)
                        * new PoissonDistribution(20 * Math.exp(z * (z < 0 ? 0.3 : 0.5)))
                            .cumulativeProbability((int) count),
                -6,
                6,
                300);
    assertTrue(
        atMost.applyAsDouble(found.low() - 1) < 0.05 && atMost.applyAsDouble(found.low()) >= 0.05);
    assertTrue(
        atMost.applyAsDouble(found.high() - 1) < 0.95
            && atMost.applyAsDouble(found.high()) >= 0.95);
    List<Estimate> unbounded = Collections.nCopies(2, new Estimate(0, -INFINITY, INFINITY));
    assertEquals(
        new Estimate(1, 0, INFINITY),
        new PredictionInterval(
                new ExpectedCount(INFINITY, INFINITY, unbounded, ZeroFailureRisk.NONE).mean())
            .at(0.9));
  }

  @Test
  void aRepairedSystemFollowsItsPowerLaw() {
    double[] ages = {30, 52, 66, 79, 88, 97};
    HazardModels log = Samples.log(3, 100, ages);
    double shape = 6 / Arrays.stream(ages).map(t -> Math.log(100 / t)).sum();
    Answer found = forecast(log, "weibull", ahead(50));
    assertEquals(18 * (Math.pow(1.5, shape) - 1), found.estimate(), 1e-5);
    assertEquals(3, Samples.forecast(log, "weibull", ahead(50)).running());
    DefaultEstimates estimates =
        DefaultEstimates.of(log, new Baselines(log.data()), HazardTrend.CHANGING, 0.9);
    Estimate mtbf = estimates.present().orElseThrow();
    assertEquals(100 / (6 * shape), mtbf.estimate(), 1e-4);
    // The log of Crow's instantaneous MTBF has the variance 2 / 18, to within about 1 / 18 of
    // itself.
    assertEquals(2 * 1.645 / 3, Math.log(mtbf.high() / mtbf.low()), 0.06);
    assertTrue(estimates.lives().isEmpty() && estimates.constant().isEmpty());
  }

  @Test
  void theHazardsOfCausesAreAdded() {
    Textbook early = Textbook.weibull(0.5, 2000);
    Row[] all = quantiles(early.competingWith(Textbook.weibull(5, 120)), 300, 100);
    Random random = new Random(1);
    List<Row[]> byCause = List.of(all.clone(), all.clone());
    for (int i = 0; i < all.length; i++) {
      double t = all[i].time();
      double hazard = early.f(t) / early.s(t);
      boolean isEarly = random.nextDouble() * (hazard + 5 * Math.pow(t / 120, 5) / t) < hazard;
      byCause.get(isEarly ? 1 : 0)[i] = censored(t);
    }
    List<HazardModels> causes = byCause.stream().map(Samples::models).toList();
    Textbook both =
        Samples.fitted(causes.get(0), "weibull")
            .competingWith(Samples.fitted(causes.get(1), "weibull"));
    Answer found =
        new Forecaster(
                failures(models(all)),
                causes.stream().map(ForecastTest::failures).toList(),
                ModelChoice.of(Families.WEIBULL),
                0.9,
                Bound.BOTH)
            .forecast(List.of(ahead(15)))
            .get(0)
            .count();
    assertEquals(expected(all, row -> both, 15, INFINITY), found.estimate(), 1e-6);
    assertTrue(found.low() < found.estimate() - 1.645 * Math.sqrt(found.estimate() * 0.6));
    assertFalse(found.model().contradicted());
    assertTrue(forecast(models(all), "weibull", ahead(15)).model().contradicted());
    // By default each cause also has its other supported families, which widen the interval.
    Answer spanning =
        new Forecaster(
                failures(models(all)),
                causes.stream().map(ForecastTest::failures).toList(),
                ModelChoice.AUTO,
                0.9,
                Bound.BOTH)
            .forecast(List.of(ahead(15)))
            .get(0)
            .count();
    assertEquals(
        List.of("weibull", found.estimate()),
        List.of(spanning.model().name(), spanning.estimate()));
    assertTrue(spanning.model().supported().contains("lognormal"));
    assertEquals(
        causes.stream()
            .map(one -> one.goodnessOfFit(Families.WEIBULL).orElseThrow())
            .min(Double::compare),
        found.model().fit());
    assertThrows(
        InputException.class, () -> Samples.forecaster(causes.get(0), "auto", 0.2, Bound.BOTH));
    assertTrue(spanning.low() < found.low() && spanning.high() >= found.high());
  }

  @Test
  void covariatesGiveEachUnitItsOwnRiskAndALevelWithoutFailuresRaisesOnlyTheUpperLimit() {
    Row[] rows =
        Samples.join(
            Samples.each(quantiles(WEIBULL, 100, 60), row -> row.at(0, 0)),
            Samples.each(quantiles(Textbook.weibull(2, 50), 100, 40), row -> row.at(1, 0)));
    HazardModels models = models(rows);
    List<Estimate> p = ModelParameters.of(models, Families.WEIBULL, Optional.empty()).estimates();
    double[] terms = {p.get(0).estimate(), p.get(3).estimate()};
    Answer without = forecast(models, "weibull", ahead(10));
    assertEquals(
        expected(
            rows,
            row -> Textbook.reported("weibull", terms, p.get(1).estimate() * row.x()[0]),
            10,
            INFINITY),
        without.estimate(),
        1e-6);
    Answer with =
        forecast(
            models(Samples.join(rows, censored(5).at(0, 1).times(1000))), "weibull", ahead(10));
    assertEquals(without.estimate(), with.estimate(), 1e-4);
    // At one-sided 95% they could have had three failures by age 5, and so 3 (3² - 1) by 15.
    assertEquals(
        with.estimate() + Math.hypot(24, without.high() - with.estimate()), with.high(), 3);
    assertEquals(without.low(), with.low(), 1);
  }

  @Test
  void aModelWithNoEstimateIsRefused() {
    HazardModels two = models(failed(1), failed(2), censored(3));
    assertThrows(InputException.class, () -> forecast(two, "weibull", ahead(1)));
    assertThrows(InputException.class, () -> forecast(two, "auto", ahead(1)));
  }
}
