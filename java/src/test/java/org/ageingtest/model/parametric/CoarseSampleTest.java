package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The summary of a large sample, against fits that do without it. */
class CoarseSampleTest {
  /** Exact, censored, interval-censored and truncated rows, with a covariate. */
  private static ModelFrame frame(String family, int size) {
    Random random = new Random(1);
    Row[] rows = new Row[size];
    for (int i = 0; i < size; i++) {
      double x = random.nextDouble();
      Textbook life = Textbook.reported(family, Studies.truth(family), -0.4 * x);
      double entry = i % 5 == 0 ? random.nextDouble() : 0;
      double age = life.ageAtSurvival(life.s(entry) * (i + 0.5) / size);
      Row row =
          i % 3 == 0 ? between(Math.max(entry, Math.floor(age)), Math.ceil(age)) : failed(age);
      rows[i] = (age > 32 ? censored(32) : row).from(entry).at(x);
    }
    return ModelFrame.of(Row.of(rows), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"defective", "mixture"})
  void itLeadsToTheSameMaximumAndBoundsEachGainFromAbove(String truth) {
    ModelFrame frame = frame(truth, 2100);
    ParametricModels direct = ParametricModels.unscreened(frame);
    ParametricModels screened = new ParametricModels(frame);
    SurvivalFamily family = Families.named(truth);
    double best = direct.fit(family).logLikelihood();
    assertEquals(best, screened.fit(family).logLikelihood(), 1e-6);

    ParametricFit weibull = direct.fit(Families.WEIBULL);
    CoarseSample coarse = CoarseSample.of(weibull).orElseThrow();
    CensoredLikelihood likelihood = direct.fit(family).likelihood();
    double[] start = StartingValues.of(likelihood, coarse.starts(family), () -> weibull).get(0);
    // The start lacks only the family's own coefficient, which is worth a small part of the gain.
    assertEquals(
        best, likelihood.at(start).logLikelihood(), 0.15 * (best - weibull.logLikelihood()));
    for (String other : List.of("lognormal", "loglogistic", truth)) {
      double gain = direct.fit(Families.named(other)).logLikelihood() - weibull.logLikelihood();
      assertTrue(screened.mayGain(Families.named(other), gain), other);
      assertFalse(screened.mayGain(Families.named(other), gain + 0.7 * Math.abs(gain) + 3), other);
    }
  }

  @Test
  void withoutCovariatesItsGainIsThatOfTheData() {
    Row[] rows = new Row[6000];
    Arrays.setAll(
        rows,
        i -> i < 2500 ? failed(Math.pow(-Math.log1p(-(i + 0.5) / 6000), 0.2)) : censored(0.8837));
    ParametricModels direct = ParametricModels.unscreened(ModelFrame.of(Row.of(rows), 1));
    ParametricFit weibull = direct.fit(Families.WEIBULL);
    SurvivalFamily lognormal = Families.named("lognormal");
    double gain = direct.fit(lognormal).logLikelihood() - weibull.logLikelihood();
    // Merging takes a variance of 0.1² / 12 from each standardised log age.
    assertEquals(gain / 2 + 1, CoarseSample.of(weibull).orElseThrow().mostGain(lognormal), 0.1);
  }

  @Test
  void aSmallSampleHasNoneAndRulesNothingOut() {
    ParametricModels small = new ParametricModels(frame("weibull", 300));
    assertTrue(CoarseSample.of(small.fit(Families.WEIBULL)).isEmpty());
    assertTrue(small.mayGain(Families.named("lognormal"), 1000));
  }
}
