package org.ageingtest.reliability;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.ageingtest.reliability.Samples.lives;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.Textbook;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.model.Bound;
import org.ageingtest.model.CovariateProfile;
import org.ageingtest.model.Estimate;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Estimates and both limits are monotone in age, probability and horizon, on every kind of data. A
 * call enforces that among its own limits, so each question is also asked alone.
 */
class MonotonicityTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final List<Textbook> TRUTHS =
      List.of(
          Textbook.weibull(0.7, 10),
          Textbook.reported("lognormal", new double[] {2, -0.5}, 0),
          Textbook.reported("defective", new double[] {1.2, -0.7, 0.5}, 0),
          Textbook.weibull(5, 2).mixedWith(0.3, Textbook.weibull(3, 11)));

  /** The kinds of data. */
  enum Design {
    CENSORED,
    TRUNCATED,
    ROUNDED,
    INSPECTIONS,
    VISITS,
    INSPECTED_ONCE,
    COVARIATE,
    STRATA,
    EVENT_LOG
  }

  private static HazardModels study(Design design, Random random) {
    if (design == Design.EVENT_LOG) {
      return Samples.log(2, 12, random.doubles(15).map(u -> 12 * Math.sqrt(u)).sorted().toArray());
    }
    Textbook truth = TRUTHS.get(random.nextInt(TRUTHS.size()));
    Row[] rows = new Row[random.nextBoolean() ? 30 : 120];
    for (int i = 0; i < rows.length; i++) {
      double entry = design == Design.TRUNCATED && i % 4 > 0 ? 4 * random.nextDouble() : 0;
      double speed = design == Design.COVARIATE || design == Design.STRATA ? 1 + i % 2 : 1;
      double age = truth.ageAtSurvival(truth.s(entry) * random.nextDouble()) / speed;
      double end = (design == Design.INSPECTED_ONCE ? 0 : 5) + 8 * random.nextDouble();
      double gap = design == Design.VISITS ? 1 + random.nextDouble() : 2;
      Row exact = age < end ? failed(age) : censored(end);
      double seen = gap * Math.floor(exact.time() / gap);
      rows[i] =
          switch (design) {
            case ROUNDED -> age < end ? failed(Math.ceil(age)) : censored(Math.ceil(end));
            case INSPECTIONS, VISITS ->
                age < gap * Math.floor(end / gap)
                    ? between(seen, seen + gap)
                    : censored(gap * Math.floor(end / gap));
            case INSPECTED_ONCE -> age < end ? between(0, end) : censored(end);
            case COVARIATE -> exact.at(speed);
            case STRATA -> exact.in(i % 2);
            default -> exact.from(entry);
          };
    }
    Recording recording = design == Design.ROUNDED ? Recording.UNKNOWN : Support.EXACT;
    return new HazardModels(new RecordedData(Dataset.of(Row.of(rows)), recording, AgeWindow.ALL));
  }

  /**
   * Checks answers to ascending questions, which must rise if the sign is 1 and fall if it is -1.
   *
   * @param slack what a limit that is found alone may lose to its neighbour, beyond 1% of its width
   */
  private static void assertMonotone(
      String what,
      Function<double[], List<Answer>> ask,
      double[] questions,
      int sign,
      double slack) {
    List<Answer> together = ask.apply(questions);
    Answer before = together.get(0);
    for (int k = 0; k < questions.length; k++) {
      Answer one = together.get(k);
      String where = what + " at " + questions[k] + ": " + before + " then " + one;
      assertFalse(sign * (one.estimate() - before.estimate()) < -1e-9, where);
      assertFalse(
          sign * (one.low() - before.low()) < 0 || sign * (one.high() - before.high()) < 0, where);
      assertFalse(
          one.low() > one.high() || Double.isNaN(one.low()) || Double.isNaN(one.high()), where);
      Answer alone = ask.apply(new double[] {questions[k]}).get(0);
      double width = Double.isFinite(alone.high()) ? alone.high() - alone.low() : alone.low();
      // A search that runs into a shape of 0 or infinity gives no limit, which its neighbours
      // inherit.
      boolean unbounded = one.low() == 0 && one.high() == 1;
      assertEquals(alone.low(), one.low(), unbounded ? 1 : 0.01 * width + slack, where);
      assertEquals(alone.high(), one.high(), unbounded ? 1 : 0.01 * width + slack, where);
      before = one;
    }
  }

  @ParameterizedTest
  @EnumSource(Design.class)
  void answersAreMonotone(Design design) {
    Random random = new Random(design.ordinal());
    double[] ages = {0.05, 0.5, 1, 2, 2.2, 3, 4, 5.5, 8, 11, 14, 40};
    double[] probabilities = {0.001, 0.02, 0.1, 0.2, 0.4, 0.6, 0.9};
    for (int repeat = 0; repeat < 3; repeat++) {
      HazardModels models = study(design, random);
      CovariateProfile unit = models.typicalUnit();
      for (String model : List.of("auto", "none")) {
        Lives lives = lives(models, model);
        assertMonotone(model + " survival", at -> lives.survivals(unit, at), ages, -1, 0);
        assertMonotone(model + " quantile", at -> lives.quantiles(unit, at), probabilities, 1, 0);
        assertEquals(
            1,
            lives.survivals(unit, ages).stream().map(one -> one.model().name()).distinct().count());
        Forecaster forecaster = Samples.forecaster(models, model, 0.9, Bound.BOTH);
        Function<double[], List<Answer>> forecast =
            at ->
                forecaster
                    .forecast(
                        Arrays.stream(at)
                            .mapToObj(
                                time ->
                                    new Horizon(
                                        time,
                                        design.ordinal() % 2 == 0 ? INFINITY : 9,
                                        new double[1]))
                            .toList())
                    .stream()
                    .map(Forecast::count)
                    .toList();
        assertMonotone(model + " forecast", forecast, new double[] {0.2, 1, 2, 5, 20}, 1, 1);
      }
    }
  }

  @Test
  void aLimitThatIsOutOfOrderMovesOutwardsAndNamesItsSource() {
    BiFunction<Estimate, String, Answer> answer =
        (found, name) ->
            Answer.of(
                    new Estimate(found.estimate(), found.estimate(), found.estimate()),
                    ModelUsed.NONE)
                .spanning(found, name);
    List<Answer> found =
        Answer.withMonotoneLimits(
            List.of(
                answer.apply(new Estimate(6, 1, 7), "late"),
                answer.apply(new Estimate(5, 2, 9), "early")),
            new double[] {20, 10});
    assertEquals(
        List.of(new Estimate(6, 1, 9), new Estimate(5, 1, 9)),
        found.stream().map(Answer::interval).toList());
    assertEquals(
        List.of("early", "late"), List.of(found.get(0).highModel(), found.get(1).lowModel()));
  }
}
