package org.ageingtest.reliability;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.lives;
import static org.ageingtest.reliability.Samples.models;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.SurvivalFamily;
import org.junit.jupiter.api.Test;

/** The default answers, against the rule applied by hand to each named model's. */
class ModelSelectionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final List<Textbook> TRUTHS =
      List.of(
          Textbook.weibull(2, 10),
          Textbook.reported("lognormal", new double[] {2, -0.3}, 0),
          Textbook.reported("gompertz", new double[] {4, 0.3}, 0),
          Textbook.reported("defective", new double[] {1.2, -0.7, 0.3}, 0),
          Textbook.weibull(0.5, 90).competingWith(Textbook.weibull(8, 11)));

  private static HazardModels sample(Random random, Textbook truth, int size) {
    Row[] rows = new Row[size];
    for (int i = 0; i < size; i++) {
      double age = truth.ageAtSurvival(random.nextDouble());
      double end = i % 2 == 0 ? 7 : 12;
      rows[i] = age < end ? failed(age) : censored(end);
    }
    return models(rows);
  }

  @Property(tries = 25, seed = "1", shrinking = ShrinkingMode.OFF)
  void theSelectionFollowsFromTheTableOfModels(@ForAll long seed) {
    Random random = new Random(seed);
    HazardModels models = sample(random, TRUTHS.get(random.nextInt(5)), 60 + random.nextInt(200));
    List<ModelComparison> table = ModelComparison.of(models);
    ModelComparison weibull = table.get(1);
    ToDoubleFunction<ModelComparison> score =
        row -> row.aic() + (row.df() > 3 ? 2 * (row.df() - 2) : 0);
    List<ModelComparison> supported = List.of();
    ModelComparison chosen = weibull;
    // The models with four or five parameters get their turn only if the Weibull or the simpler
    // choice is
    // rejected.
    for (int most = 3;
        most == 3
            || (most == 5 && Math.min(chosen.fit().orElse(1.0), weibull.fit().orElse(1.0)) < 0.05);
        most += 2) {
      int parameters = most;
      List<ModelComparison> scored =
          table.stream()
              .filter(row -> row.df() >= 2 && row.df() <= parameters && !Double.isNaN(row.aic()))
              .filter(row -> row.df() == 2 || row.logLikelihood() > weibull.logLikelihood() + 1e-4)
              .toList();
      double lowest = scored.stream().mapToDouble(score).min().orElseThrow();
      supported =
          scored.stream()
              .filter(
                  row ->
                      row.df() == 5 ? score.applyAsDouble(row) == lowest : row.aic() <= lowest + 6)
              .toList();
      ModelComparison best = Collections.min(supported, Comparator.comparingDouble(score));
      chosen = best.aic() < weibull.aic() - 2 ? best : weibull;
    }
    assertEquals(supported, table.stream().filter(ModelComparison::supported).toList());
    assertEquals(chosen.model(), models.select(ModelChoice.AUTO).orElseThrow().chosen().name());
  }

  @Property(tries = 12, seed = "2", shrinking = ShrinkingMode.OFF)
  void everyDefaultIntervalSpansThoseOfTheSupportedModels(@ForAll long seed) {
    Random random = new Random(seed);
    HazardModels models = sample(random, TRUTHS.get(random.nextInt(4)), 80);
    ModelSelection selection = models.select(ModelChoice.AUTO).orElseThrow();
    CovariateProfile unit = models.typicalUnit();
    List<Function<String, Answer>> questions =
        List.of(
            model -> lives(models, model).quantiles(unit, new double[] {0.001}).get(0),
            model -> lives(models, model).survivals(unit, new double[] {20}).get(0),
            model -> lives(models, model).means(unit, new double[] {INFINITY}).get(0),
            model -> lives(models, model).means(unit, new double[] {15}).get(0),
            model ->
                Samples.forecast(models, model, new Horizon(6, INFINITY, new double[] {3}))
                    .count());
    boolean rejected = models.goodnessOfFit(selection.chosen()).orElseThrow() < 0.05;
    for (Function<String, Answer> question : questions) {
      Answer found = question.apply("auto");
      assertEquals(rejected, found.model().name().equals("none") || found.model().contradicted());
      if (!rejected) {
        Estimate spanned =
            selection.supported().stream()
                .map(family -> question.apply(family.name()).interval())
                .reduce(question.apply(selection.chosen().name()).interval(), Estimate::spanning);
        assertEquals(spanned, found.interval());
        assertEquals(question.apply(found.lowModel()).low(), found.low());
        assertEquals(question.apply(found.highModel()).high(), found.high());
      }
    }
  }

  @Test
  void twoComponentsAreChosenForABathtubInALargeSampleToo() {
    for (int size : new int[] {400, 5000}) {
      ModelSelection selection =
          models(Samples.quantiles(TRUTHS.get(4), size, 12)).select(ModelChoice.AUTO).orElseThrow();
      assertEquals(ModelSelection.of(Families.named("competing")), selection);
    }
  }

  @Test
  void aGrossMisfitThatTheScoreTestMissesIsStillRejected() {
    Row[] rows =
        Samples.join(
            Samples.quantiles(Textbook.weibull(3, 3000), 200, INFINITY),
            IntStream.range(0, 200)
                .mapToObj(i -> failed(i < 60 ? (i + 0.5) / 0.6 : 860 + i / 1.4))
                .toArray(Row[]::new));
    HazardModels models = models(rows);
    assertTrue(models.select(ModelChoice.AUTO).orElseThrow().rejected());
    for (SurvivalFamily family : Families.ALL) {
      assertTrue(CurveCheck.rejects(models, family), family.name());
    }
    assertFalse(
        CurveCheck.rejects(models(Samples.quantiles(TRUTHS.get(0), 400, 12)), Families.WEIBULL));
  }

  @Test
  void aGompertzThatMimicsABathtubDoesNotHideItsEarlyFailures() {
    Textbook bathtub = Textbook.weibull(0.5, 11).competingWith(Textbook.weibull(5, 1));
    Random random = new Random(1);
    int studies = 100;
    int tooLong = 0;
    for (int study = 0; study < studies; study++) {
      HazardModels models =
          models(
              random
                  .doubles(60)
                  .map(bathtub::ageAtSurvival)
                  .mapToObj(Row::failed)
                  .toArray(Row[]::new));
      Answer b10 = lives(models, "auto").quantiles(models.typicalUnit(), new double[] {0.1}).get(0);
      tooLong += b10.low() > bathtub.ageAtSurvival(0.9) ? 1 : 0;
    }
    assertTrue(tooLong < 5 + 3 * Math.sqrt(studies * 0.05 * 0.95), "missed " + tooLong);
  }

  @Test
  void aFamilyThatCannotBeTestedDoesNotReplaceARejectedWeibull() {
    HazardModels models =
        models(
            Row.between(0, 1).times(30),
            Row.between(1, 2).times(50),
            Row.between(2, 3).times(4),
            censored(3).times(200));
    ModelSelection selection = models.select(ModelChoice.AUTO).orElseThrow();
    assertEquals("defective", selection.chosen().name());
    assertTrue(models.goodnessOfFit(selection.chosen()).isEmpty() && selection.rejected());
  }
}
