package org.ageingtest.reliability;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.models;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.numeric.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forecasts without a model, against counts worked by hand and against simulated futures. */
class NonparametricFleetTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Survival is 4/5 after age 2, among 10 old units, and half of that after age 4, among 6. */
  private static final Row[] ROWS = {
    censored(1).times(100),
    failed(2).times(2),
    censored(3).times(2),
    failed(4).times(3),
    censored(5).times(3)
  };

  private static Answer forecast(HazardModels models, String model, double ahead, double until) {
    return Samples.forecast(models, model, new Horizon(ahead, until, new double[1])).count();
  }

  private static MeanCount expected(HazardModels models, Spell... spells) {
    NonparametricFit fit = new NonparametricFit(models, new Baselines(models.data()), 0);
    return new NonparametricFleet(models.data(), fit)
        .expected(List.of(spells), new double[spells.length]);
  }

  @Test
  void theEstimateSumsTheConditionalKaplanMeierProbabilities() {
    assertEquals(100 * 0.2 + 2 * 0.5, forecast(models(ROWS), "none", 1.5, 5).estimate(), 1e-9);
    Forecast all =
        Samples.forecast(models(ROWS), "none", new Horizon(4, 4.5, new double[] {10, 0, 0, 0}));
    assertEquals(100 * 0.6 + 2 * 0.5 + 10 * 0.6, all.count().estimate(), 1e-9);
    assertEquals(102, all.running());
    assertEquals(Extrapolation.NONE, all.count().extrapolation());
  }

  @Test
  void beyondTheDataTheLimitsAllowThatNoneOfThoseUnitsFailOrAll() {
    Answer within = forecast(models(ROWS), "none", 1.5, 5);
    Answer beyond = forecast(models(ROWS), "none", 1.5, INFINITY);
    assertTrue(Double.isNaN(beyond.estimate()));
    assertEquals(within.low(), beyond.low());
    assertEquals(within.high() + 3, beyond.high(), 1);
    assertEquals(INFINITY, forecast(Samples.log(3, 100, 30, 52, 66), "none", 5, INFINITY).high());
  }

  @Test
  void equalRiskSetsGiveTheChiSquaredLimitsOfAPoissonCount() {
    // Three systems had 12 events by age 100, so each of two new ones expects 4.
    MeanCount events =
        expected(Samples.log(3, 100, 30, 52, 66, 90), new Spell(2, Spell.NEW, 0, 100));
    Estimate exact = Estimate.poissonRate(12, 1.5, 1 - 2 * StandardNormal.upperTail(1.5));
    assertArrayEquals(
        new double[] {8, exact.low(), exact.high()},
        new double[] {
          events.estimate(), events.limit().applyAsDouble(-1.5), events.limit().applyAsDouble(1.5)
        },
        1e-5);
  }

  @Test
  void withNoFailureTheUpperLimitIsThatOfTheSuccessRunFormula() {
    MeanCount none = expected(models(censored(9).times(22), censored(1)), new Spell(50, 0, 1, 8));
    assertEquals(List.of(0.0, 0.0), List.of(none.estimate(), none.limit().applyAsDouble(-2)));
    assertEquals(
        50 * (1 - Math.pow(StandardNormal.upperTail(2), 1 / 22.0)),
        none.limit().applyAsDouble(2),
        1e-6);
  }

  @Test
  void anIntervalThatASpellCutsCountsForTheUpperLimitAlone() {
    HazardModels models =
        models(between(0, 2).times(10_000), between(2, 4).times(9000), censored(4).times(81_000));
    MeanCount half = expected(models, new Spell(1000, 0, 1, 4));
    assertEquals(1000 * (1 - 0.81 / 0.95), half.estimate(), 1e-3);
    assertEquals(100, half.limit().applyAsDouble(-1e-9), 0.1);
    assertEquals(190, half.limit().applyAsDouble(1e-9), 0.1);
    // The standard error of a proportion of 0.1 among 90,000 is 0.001.
    assertEquals(98, half.limit().applyAsDouble(-2), 0.1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePredictionIntervalCoversTheFailuresToCome(boolean withCovariate) {
    Random random = new Random(1);
    int studies = 200;
    int[] misses = new int[2];
    double widths = 0;
    for (int study = 0; study < studies; study++) {
      Row[] rows = new Row[150];
      int toCome = 0;
      for (int i = 0; i < rows.length; i++) {
        // The frail units are also the young ones, so their hazard ratio matters.
        int frail = withCovariate && i % 3 == 0 ? 1 : 0;
        double life = 10 * Math.sqrt(random.nextExponential() / (1 + 2 * frail));
        double age = i < 40 ? 12 : (frail > 0 ? 4 : 12) * random.nextDouble();
        rows[i] = (life < age ? failed(life) : censored(age)).at(frail);
        toCome += life >= age && life < Math.min(age + 4, 9) ? 1 : 0;
      }
      Answer found = forecast(models(rows), "none", 4, 9);
      misses[0] += found.low() > toCome ? 1 : 0;
      misses[1] += found.high() < toCome ? 1 : 0;
      widths += (found.high() - found.low()) / Math.sqrt(found.estimate()) / studies;
    }
    assertTrue(Math.max(misses[0], misses[1]) < 10 + 3 * Math.sqrt(studies * 0.05 * 0.95));
    // Chance alone gives a width of 3 Poisson deviations, and as many past failures add 40%.
    assertTrue(widths > 3 && widths < 6, "width " + widths);
  }

  @Test
  void aLevelWithoutFailuresRaisesOnlyTheUpperLimit() {
    Row[] old = Samples.each(Samples.quantiles(Textbook.weibull(1, 10), 2000, 8), row -> row.at(0));
    HazardModels models = models(Samples.join(old, censored(2).times(1000).at(1)));
    Answer found = forecast(models, "none", 4, 8);
    assertEquals(List.of(0.0, 0.0), List.of(found.estimate(), found.low()));
    // Their future hazard is twice their past one, which at 95% may have been 3. The count is then
    // geometric, with (2 / 3)^8 = 0.04 above 7.
    assertEquals(7, found.high());
  }

  @Test
  void newUnitsPassThroughAgesThatLeftTruncationHasHidden() {
    HazardModels models = models(Samples.each(ROWS, row -> row.from(0.5)));
    Horizon withNew = new Horizon(1.5, 5, new double[] {10, 0});
    Answer found = Samples.forecast(models, "none", withNew).count();
    assertTrue(Double.isNaN(found.estimate()));
    assertEquals(forecast(models, "none", 1.5, 5).low(), found.low());
    assertEquals(forecast(models, "none", 1.5, 5).high() + 10, found.high(), 1);
    assertEquals(
        Extrapolation.BEYOND_DATA,
        Samples.forecast(models, "weibull", withNew).count().extrapolation());
    assertEquals(Extrapolation.NONE, forecast(models, "weibull", 1.5, 5).extrapolation());
    assertEquals(1 + 4, new ObservedAges(2, 5).integralOutside(1, 9, (from, to) -> to - from));
  }

  @Test
  void aRejectedModelIsUsedOnlyBeyondTheObservedAges() {
    Textbook three =
        Textbook.weibull(9, 1)
            .mixedWith(0.2, Textbook.weibull(9, 3).mixedWith(0.3, Textbook.weibull(9, 9)));
    HazardModels models =
        models(Samples.join(Samples.quantiles(three, 300, 9), censored(2).times(50)));
    Answer within = forecast(models, "auto", 7, 9);
    assertEquals(forecast(models, "none", 7, 9).interval(), within.interval());
    assertTrue(within.model().name().equals("none") && within.model().contradicted());

    // The 50 young units just reach the end of the data, and the old ones are wholly beyond it.
    Answer beyond = forecast(models, "auto", 7, 9.5);
    Textbook chosen = Samples.fitted(models, beyond.model().name());
    double old = models.data().recorded().count(models.data().recorded().rows() - 1);
    assertEquals(
        within.estimate() + old * (1 - chosen.s(9.5) / chosen.s(9)), beyond.estimate(), 1e-6);
    assertTrue(
        beyond.model().contradicted() && beyond.extrapolation() == Extrapolation.BEYOND_DATA);
    assertTrue(beyond.high() - beyond.low() > within.high() - within.low());
  }

  @Test
  void unequalRisksCountAsFewerIdenticalUnits() {
    MeanCount count =
        expected(
            models(ROWS),
            new Spell(100, 0, 1, 2),
            new Spell(10, 0, 3, 4),
            new Spell(7, 0, 2, 2),
            new Spell(5, 0, 4, 5));
    assertEquals(115, count.units());
    assertEquals(25 * 25 / (100 * 0.04 + 10 * 0.25), count.equivalentUnits(), 1e-9);
  }

  @Test
  void withCovariatesOneKindOfUnitHasTheLimitsOfItsOwnCurve() {
    // Ten frail units determine their hazard ratio poorly, so most of the error is that of Cox's
    // model.
    Row[] strong =
        Samples.each(Samples.quantiles(Textbook.weibull(1, 10), 600, 20), row -> row.at(0));
    Row[] frail = Samples.each(Samples.quantiles(Textbook.weibull(1, 4), 10, 20), row -> row.at(1));
    HazardModels models = models(Samples.join(strong, frail));
    double level = 1 - 2 * StandardNormal.upperTail(1.5);
    Lives lives =
        Samples.lives(
            models,
            new Lives.Options(
                "none",
                Optional.empty(),
                Optional.empty(),
                level,
                Bound.BOTH,
                HazardTrend.CHANGING));
    for (int pattern : new int[] {1, Spell.NEW}) {
      CovariateProfile unit =
          pattern == 1
              ? new CovariateProfile(new double[] {1}, new double[] {1})
              : models.typicalUnit();
      Estimate failed =
          lives.survivals(unit, new double[] {3}).get(0).interval().map(s -> 100 * (1 - s));
      MeanCount count = expected(models, new Spell(100, pattern, 0, 3));
      assertArrayEquals(
          new double[] {failed.estimate(), failed.low(), failed.high()},
          new double[] {
            count.estimate(), count.limit().applyAsDouble(-1.5), count.limit().applyAsDouble(1.5)
          },
          0.3);
    }
  }
}
