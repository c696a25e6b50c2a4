package org.ageingtest.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.fit.HazardModel;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.life.HazardModels;
import org.ageingtest.rounding.AcrossReadings;
import org.ageingtest.rounding.Observations;
import org.ageingtest.rounding.Readings;
import org.ageingtest.rounding.Window;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HazardModelsTest {
  private static HazardModels models(Lifetimes data) {
    return new HazardModels(new Readings(Observations.of(data), Support.EXACT, Window.ALL));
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
    for (int i = 0; i < 400; i++) {
      above +=
          models(strata(random, 15, 5)).estimates(0.9).orElseThrow().weibull().low() > 1 ? 1 : 0;
    }
    // The plain profile likelihood would give over 40%.
    assertTrue(above <= 400 * 0.05 + Support.Z * Math.sqrt(400 * 0.05 * 0.95), "above: " + above);
    assertEquals(Optional.empty(), models(strata(random, 100, 2)).estimates(0.9));
    assertEquals(Optional.empty(), models(strata(random, 100, 2)).comparable());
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
    assertEquals(Optional.of(HazardModel.WEIBULL), fit.apply(Math::sqrt).better());
    HazardModels.Estimates gompertz = fit.apply(h -> Math.log1p(5 * h) * 100);
    assertEquals(Optional.of(HazardModel.GOMPERTZ), gompertz.better());
    assertTrue(gompertz.gompertz().low() < 0.01 && 0.01 < gompertz.gompertz().high());
  }

  @ParameterizedTest
  @CsvSource({"2, 60", "3, 10", "40, 6"})
  void groupsThatAgeAlikeAreToldApartAtTheLevel(int groups, int size) {
    Random random = new Random(1);
    int rejected = 0;
    for (int i = 0; i < 800; i++) {
      List<AcrossReadings<ParametricFit>> all =
          IntStream.range(0, groups)
              .mapToObj(
                  g -> models(Lifetimes.complete(Support.weibull(random, size, 2))).comparable())
              .flatMap(Optional::stream)
              .toList();
      rejected += CommonShape.of(all).orElseThrow().pValue() <= 0.1 ? 1 : 0;
    }
    Support.assertShare(0.1, rejected / 800.0, 800, groups);
  }
}
