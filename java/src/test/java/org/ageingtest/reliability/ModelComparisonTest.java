package org.ageingtest.reliability;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.models;
import static org.ageingtest.reliability.Samples.quantiles;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.parametric.Convergence.Status;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.sample.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table of models, their parameters, and the estimates that compare groups. */
class ModelComparisonTest {
  private static List<String> supported(Row[] rows) {
    return ModelComparison.of(models(rows)).stream()
        .filter(ModelComparison::supported)
        .map(ModelComparison::model)
        .toList();
  }

  @Test
  void eachRowHasTheLikelihoodOfItsReportedParameters() {
    Row[] rows =
        quantiles(Textbook.weibull(3, 10).mixedWith(0.4, Textbook.weibull(6, 100)), 60, 100);
    HazardModels models = models(rows);
    List<ModelComparison> table = ModelComparison.of(models);
    assertEquals(List.of(1, 2, 2, 2, 2, 3, 4, 5), table.stream().map(ModelComparison::df).toList());
    for (ModelComparison row : table) {
      double direct =
          Arrays.stream(rows).mapToDouble(Samples.fitted(models, row.model())::logLikelihood).sum();
      assertEquals(direct, row.logLikelihood(), 1e-5, row.model());
      assertEquals(2 * row.df() - 2 * direct, row.aic(), 1e-4);
    }
    assertEquals(List.of("mixture"), supported(rows));
  }

  @Test
  void aModelThatOnlyReducesToTheWeibullIsNotSupported() {
    double all = Double.POSITIVE_INFINITY;
    assertEquals(List.of("weibull"), supported(quantiles(Textbook.weibull(2.5, 10), 200, all)));
    assertEquals(
        List.of("weibull", "gompertz"), supported(quantiles(Textbook.weibull(1, 10), 200, all)));
    Row[] defective =
        Samples.join(quantiles(Textbook.weibull(2, 10), 40, all), censored(90).times(400));
    assertEquals(List.of("defective"), supported(defective));
  }

  @Test
  void aModelWithNoMaximumHasNoLikelihood() {
    HazardModels tied = models(failed(5).times(3), censored(4));
    ModelComparison weibull = ModelComparison.of(tied).get(1);
    assertEquals(Status.NO_MAXIMUM, weibull.status());
    assertTrue(Double.isNaN(weibull.aic()) && !weibull.supported());
    ModelParameters parameters = ModelParameters.of(tied, Families.WEIBULL, Optional.of(0.9));
    assertTrue(Double.isNaN(parameters.logLikelihood()));
    assertEquals(Estimate.UNKNOWN, parameters.estimates().get(0));
    assertThrows(InputException.class, () -> ModelComparison.of(models(failed(5), censored(9))));
  }

  @Test
  void anExponentialMeanHasItsExactLimits() {
    // Chi-squared on 6 degrees of freedom has the 5% and 95% points 1.6354 and 12.5916.
    HazardModels models = models(failed(10), failed(30), failed(60));
    DefaultEstimates estimates =
        DefaultEstimates.of(models, new Baselines(models.data()), HazardTrend.CONSTANT, 0.9);
    Estimate mtbf = estimates.constant().orElseThrow().mtbf();
    assertArrayEquals(
        new double[] {100 / 3.0, 200 / 12.5916, 200 / 1.6354},
        new double[] {mtbf.estimate(), mtbf.low(), mtbf.high()},
        0.01);
    assertEquals(List.of(0.0, 60.0), List.of(estimates.from(), estimates.to()));
    // The modified root has a relative error of order 1 / 3 in its correction of 1 / sqrt(27).
    Estimate intercept =
        ModelParameters.of(models, Families.EXPONENTIAL, Optional.of(0.9)).estimates().get(0);
    assertEquals(Math.log(mtbf.low()), intercept.low(), 0.05);
    assertEquals(Math.log(mtbf.high()), intercept.high(), 0.05);
  }

  @ParameterizedTest
  @CsvSource({"1, NO_CHANGE_DETECTED, true", "2, NO_CHANGE_DETECTED, false", "1, CHANGING, false"})
  void aConstantRateIsGivenOnlyIfNothingSpeaksAgainstIt(
      double shape, HazardTrend trend, boolean given) {
    HazardModels models = models(quantiles(Textbook.weibull(shape, 10), 40, 20));
    DefaultEstimates estimates =
        DefaultEstimates.of(models, new Baselines(models.data()), trend, 0.9);
    assertEquals(given, estimates.constant().isPresent());
    assertTrue(estimates.lives().isPresent() && estimates.present().isEmpty());
  }

  @Test
  void groupsAreComparedWithTheFirst() {
    Row[] rows =
        Samples.join(
            quantiles(Textbook.weibull(2, 10), 200, 1e9),
            Samples.each(quantiles(Textbook.weibull(2, 11), 200, 1e9), row -> row.in(1)));
    assertEquals(
        List.of(),
        LifeRatios.of(models(rows), LifeRatios.Strata.NUISANCE, 0.9).orElseThrow().terms());
    LifeRatios.Row ratio =
        LifeRatios.of(models(rows), LifeRatios.Strata.GROUPS, 0.9).orElseThrow().terms().get(0);
    assertEquals(1.1, ratio.estimate(), 1e-6);
    // The log ratio has the standard error sqrt(2 / 200) / 2, and the score 1.9.
    assertEquals(2 * 1.645 * 0.05, Math.log(ratio.high() / ratio.low()), 0.002);
    assertEquals(0.057, ratio.pValue(), 0.003);
  }

  @Test
  void independentErrorsOfAQuotientAddInQuadrature() {
    Estimate found =
        LifeRatios.quotient(
                new Estimate(2, -1, 7).map(Math::exp), new Estimate(1, -11, 5).map(Math::exp))
            .map(Math::log);
    assertArrayEquals(
        new double[] {1, -4, 14},
        new double[] {found.estimate(), found.low(), found.high()},
        1e-12);
    assertEquals(
        new Estimate(Double.NaN, 2, 20),
        LifeRatios.quotient(new Estimate(Double.NaN, 8, 40), new Estimate(3, 2, 4)));
  }
}
