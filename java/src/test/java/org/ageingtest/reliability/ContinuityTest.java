package org.ageingtest.reliability;

import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.parametric.ShapeProfile;
import org.ageingtest.nonparametric.Baseline;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nonparametric.HazardCurve;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.Convention;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Recording;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;

/** One unit more or less moves an estimate by about as much as one unit tells, and no further. */
class ContinuityTest {
  private static DefaultEstimates estimates(Recording recording, List<Row> rows) {
    return figures(
        new RecordedData(Dataset.of(Row.of(rows.toArray(Row[]::new))), recording, AgeWindow.ALL));
  }

  private static DefaultEstimates figures(RecordedData data) {
    return DefaultEstimates.of(
        new HazardModels(data), new Baselines(data), HazardTrend.CHANGING, 0.95);
  }

  /**
   * One of m failures moves an estimate by its score over sqrt(m) standard errors. With thousands
   * that is a few hundredths of the interval even in a far tail, and a change of rule is a whole
   * one.
   */
  private static void assertNear(DefaultEstimates one, DefaultEstimates other, double fraction) {
    List<Function<DefaultEstimates, Estimate>> figures =
        List.of(
            found -> found.models().orElseThrow().weibull().map(Math::log),
            found -> found.models().orElseThrow().gompertz(),
            found -> found.lives().orElseThrow().scale().orElseThrow().map(Math::log));
    for (Function<DefaultEstimates, Estimate> figure : figures) {
      Estimate a = figure.apply(one);
      Estimate b = figure.apply(other);
      assertArrayEquals(
          new double[] {a.estimate(), a.low(), a.high()},
          new double[] {b.estimate(), b.low(), b.high()},
          fraction * (a.high() - a.low()));
    }
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void oneUnitMoreNeverMakesAnEstimateJump(@ForAll long seed) {
    Random random = new Random(seed);
    double shape = new double[] {0.7, 1, 1, 2}[random.nextInt(4)];
    double fraction = random.nextDouble();
    int ending = random.nextInt(4);
    boolean differ = random.nextBoolean();
    boolean late = random.nextInt(3) == 0;
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 6000; i++) {
      double entry = late && i % 3 == 0 ? 0.5 : 0;
      int grade = differ ? i % 2 : 0;
      double life =
          6
              * Math.pow(
                  Math.pow(entry / 6, shape) + random.nextExponential() / (1 + grade), 1 / shape);
      double end =
          switch (ending) {
            case 0 -> 4 + fraction;
            case 1 -> 1 + random.nextInt(4) + fraction;
            case 2 -> 4 + fraction + (random.nextInt(100) == 0 ? 1 : 0);
            default -> Math.min(5, entry + 4 * random.nextExponential());
          };
      rows.add(
          (life <= end ? failed(Math.ceil(life)) : censored(Math.ceil(end))).from(entry).at(grade));
    }
    Recording recording =
        random.nextBoolean()
            ? Recording.UNKNOWN
            : new Recording(Optional.of(1.0), Optional.of(Convention.UP), Optional.empty());
    DefaultEstimates before = estimates(recording, rows);
    // The first survivor of a step, or the first to go past the last one, is what a rule would trip
    // on.
    for (Row more :
        List.of(failed(5), failed(6), censored(6), censored(1 + random.nextInt(5)), failed(1))) {
      rows.add(more.at(0));
      assertNear(before, estimates(recording, rows), 0.15);
      rows.remove(rows.size() - 1);
    }
  }

  @Test
  void neitherStragglersNorAShortLastStepTripARule() {
    BiFunction<Integer, Integer, DefaultEstimates> cutShort =
        (last, late) ->
            estimates(
                Recording.UNKNOWN,
                List.of(
                    failed(1).times(2000),
                    failed(2).times(1960),
                    failed(3).times(1920),
                    failed(4).times(1880),
                    failed(5).times(last),
                    censored(5).times(92_240 - last - late),
                    censored(6).times(late)));
    for (int count = 1; count < 2000; count += 1 + count / 4) {
      assertNear(cutShort.apply(200, count - 1), cutShort.apply(200, count), 0.02);
      assertNear(cutShort.apply(count - 1, 0), cutShort.apply(count, 0), 0.02);
      assertTrue(cutShort.apply(200, count).models().orElseThrow().weibull().contains(1));
    }
  }

  /** So many strata of equal lifetimes, and one large one. */
  private static RecordedData strata(int count, int large) {
    Random random = new Random(1);
    Row[] rows =
        IntStream.range(0, 5 * count + large)
            .mapToObj(i -> failed(random.nextExponential()).in(Math.min(count, i / 5)))
            .toArray(Row[]::new);
    return new RecordedData(Dataset.of(Row.of(rows)), Support.EXACT, AgeWindow.ALL);
  }

  @Test
  void theAllowanceForFittedRatesGrowsWithoutAJumpUntilNothingIsSaid() {
    // With r further rates and m failures the bias is r / sqrt(m): here from 0.28 to 0.39, and then
    // 2.
    for (int[] range : new int[][] {{3, 45, 100}, {30, 76, 130}}) {
      double last = Double.NaN;
      for (int large = range[2]; large >= range[1]; large--) {
        RecordedData data = strata(range[0], large);
        ShapeProfile fit = new ShapeProfile(data.forModels().get(0).fit(Families.WEIBULL));
        double low = new HazardModels(data).estimates(0.95).orElseThrow().weibull().low();
        double bias = range[0] / Math.sqrt(5.0 * range[0] + large);
        // The plain root at the limit, less the part of the bias that r* is known to leave.
        double growth = FastMath.atanh(bias / 2);
        double root = fit.scoreAgainst(low) + 2 * growth - bias / 2 * growth;
        assertTrue(fit.scoreAgainst(low) == 0 || root > 1.96, bias + ": " + root);
        // One unit more moves a log shape by about 1 / failures, and the allowance by its own step.
        double before = FastMath.atanh(range[0] / Math.sqrt(5.0 * range[0] + large + 1) / 2);
        double step = (0.3 + growth - before) / Math.sqrt(5.0 * range[0] + large);
        assertFalse(Math.abs(Math.log(low / fit.estimate()) - last) > step, bias + ": " + low);
        last = Math.log(low / fit.estimate());
      }
    }
    assertEquals(Optional.empty(), new HazardModels(strata(30, 75)).estimates(0.95));
  }

  @Test
  void noEstimateMovesAsHazardsCeaseToPassForProportional() {
    IntFunction<RecordedData> study =
        extra -> {
          Stream<Row> first =
              IntStream.range(0, 400).mapToObj(i -> failed(-Math.log((i + 0.5) / 400)).at(0));
          Stream<Row> second =
              IntStream.range(0, 400)
                  .mapToObj(
                      i -> failed(Math.pow(-Math.log((i + 0.5) / 400), 1 - extra / 1000.0)).at(1));
          return new RecordedData(
              Dataset.of(Row.of(Stream.concat(first, second).toArray(Row[]::new))),
              Support.EXACT,
              AgeWindow.ALL);
        };
    IntPredicate proportional = extra -> new Baseline(study.apply(extra).asGiven()).proportional();
    int first = IntStream.range(100, 400).filter(proportional.negate()).findFirst().orElseThrow();
    assertTrue(proportional.test(first - 1));
    List<RecordedData> sides = List.of(study.apply(first - 1), study.apply(first));
    assertNear(figures(sides.get(0)), figures(sides.get(1)), 0.02);
    List<double[]> curves =
        sides.stream()
            .map(one -> HazardCurve.of(one, new Baseline(one.asGiven()), 0.95).hazard())
            .toList();
    assertArrayEquals(curves.get(0), curves.get(1), 0.02);
  }
}
