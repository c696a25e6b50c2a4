package org.ageingtest.reliability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.Calculus;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.Textbook;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.model.parametric.ShapeProfile;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.shape.CommonShape;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HazardModelsTest {
  private static HazardModels models(Lifetimes data) {
    return new HazardModels(new RecordedData(Dataset.of(data), Support.EXACT, AgeWindow.ALL));
  }

  /** Constant hazards that differ between strata. */
  private static Lifetimes strata(Random random, int count, int size) {
    Row[] rows = new Row[count * size];
    Arrays.setAll(rows, i -> Row.failed(random.nextExponential() * (1 + i / size)).in(i / size));
    return Row.of(rows);
  }

  @Test
  void theIntervalAllowsForManyRatesOrIsWithheld() {
    Random random = new Random(1);
    int above = 0;
    double[] logWidths = new double[400];
    for (int i = 0; i < 400; i++) {
      Estimate shape = models(strata(random, 15, 5)).shape(Families.WEIBULL, 0.9).orElseThrow();
      above += shape.low() > 1 ? 1 : 0;
      logWidths[i] = Math.log(shape.high() / shape.low());
    }
    // The plain profile likelihood would give over 40%.
    assertTrue(above <= 400 * 0.05 + Support.Z * Math.sqrt(400 * 0.05 * 0.95), "above: " + above);
    // A log shape has the variance 6 / (π² n), and each stratum costs one of the n = 75 failures.
    // The interval is 2 * 1.645 standard errors wide, plus the margin for a bias of 14 / sqrt(75).
    double bias = 14 / Math.sqrt(75);
    double width =
        (2 * 1.645 + bias / 2 * FastMath.atanh(bias / 2)) * Math.sqrt(6.0 / 60) / Math.PI;
    assertEquals(width, StatUtils.mean(logWidths), 0.1 * width);
    assertEquals(Optional.empty(), models(strata(random, 100, 2)).estimates(0.9));
    assertEquals(Optional.empty(), models(strata(random, 100, 2)).estimated(Families.WEIBULL));
  }

  @Test
  void eachModelFitsItsOwnQuantilesBetter() {
    double[] hazards =
        IntStream.range(0, 400).mapToDouble(i -> -Math.log((i + 0.5) / 400)).toArray();
    Function<DoubleUnaryOperator, HazardModels.Estimates> fit =
        age ->
            models(Lifetimes.complete(Arrays.stream(hazards).map(age).toArray()))
                .estimates(0.95)
                .orElseThrow();
    assertEquals(Optional.of("weibull"), fit.apply(Math::sqrt).better());
    HazardModels.Estimates gompertz = fit.apply(h -> Math.log1p(5 * h) * 100);
    assertEquals(Optional.of("gompertz"), gompertz.better());
    assertWaldLimits(gompertz.gompertz(), hazards);
  }

  @ParameterizedTest
  @CsvSource({"2, 60", "3, 10", "40, 6"})
  void groupsThatAgeAlikeAreToldApartAtTheLevel(int groups, int size) {
    Random random = new Random(1);
    int rejected = 0;
    for (int i = 0; i < 800; i++) {
      List<AcrossAssumptions<ParametricFit>> all =
          IntStream.range(0, groups)
              .mapToObj(
                  g ->
                      models(Lifetimes.complete(Support.weibull(random, size, 2)))
                          .estimated(Families.WEIBULL))
              .flatMap(Optional::stream)
              .toList();
      rejected += CommonShape.of(all).orElseThrow().pValue() <= 0.1 ? 1 : 0;
    }
    Support.assertShare(0.1, rejected / 800.0, 800, groups);
  }

  /** With 400 failures, the limits differ from Wald's by about 1 / sqrt(400) of their width. */
  private static void assertWaldLimits(Estimate slope, double[] hazards) {
    ToDoubleFunction<double[]> logLikelihood =
        p -> {
          Textbook life = Textbook.gompertz(Math.exp(p[1]), p[0] / 100);
          return Arrays.stream(hazards).map(h -> Math.log(life.f(Math.log1p(5 * h) * 100))).sum();
        };
    double[] best = Calculus.argmax(logLikelihood, new double[] {1, -6.2}, 0);
    double halfWidth = 1.96 * Calculus.standardError(logLikelihood, best, p -> p[0]);
    assertEquals(best[0], 100 * slope.estimate(), 1e-5);
    assertEquals(best[0] - halfWidth, 100 * slope.low(), 0.1 * halfWidth);
    assertEquals(best[0] + halfWidth, 100 * slope.high(), 0.1 * halfWidth);
  }

  @ParameterizedTest
  @CsvSource({"0.7, 1", "4, 4"})
  void otherRoundingRulesStandOnlyIfHardlyAnyUnitFailsYoung(double shape, int rules) {
    double[] lives =
        IntStream.range(0, 200)
            .mapToDouble(i -> Math.ceil(6 * Math.pow(-Math.log((i + 0.5) / 200), 1 / shape)))
            .toArray();
    HazardModels models = new HazardModels(new RecordedData(Lifetimes.complete(lives)));
    assertEquals(rules, models.assumptions().size());
    List<Estimate> each =
        models
            .fits(Families.WEIBULL)
            .orElseThrow()
            .found()
            .map(fit -> new ShapeProfile(fit).limits(0.9))
            .toList();
    assertEquals(
        new Estimate(
            each.get(0).estimate(),
            each.stream().mapToDouble(Estimate::low).min().orElseThrow(),
            each.stream().mapToDouble(Estimate::high).max().orElseThrow()),
        models.shape(Families.WEIBULL, 0.9).orElseThrow());
  }
}
