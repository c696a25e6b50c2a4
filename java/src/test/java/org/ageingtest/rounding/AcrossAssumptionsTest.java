package org.ageingtest.rounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ageingtest.model.Estimate;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.rounding.RoundingAssumption.EmptyIntervals;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcrossAssumptionsTest {
  private static RoundingAssumption assumption(
      Convention way, double observed, NoSurvivorRule last) {
    Rounding rounding = new Rounding(way == Convention.HEAPED ? 0 : 1, way, true, true);
    return new RoundingAssumption(
        new RoundingAssumption.Choices(
            Optional.of(rounding), EmptyIntervals.NO_FAILURES, Optional.of(observed), last),
        1,
        fit -> Lifetimes.complete(observed));
  }

  private static List<RoundingAssumption> observed(double... fractions) {
    return Arrays.stream(fractions)
        .mapToObj(c -> assumption(Convention.UP, c, NoSurvivorRule.CONSTANT_HAZARD))
        .toList();
  }

  private static double fraction(RoundingAssumption assumption) {
    double fraction = assumption.lifetimes().last();
    if (fraction > 1) {
      throw Kind.COARSE.because("Too coarse.");
    }
    return fraction;
  }

  @Test
  void theFirstRefusalIsThrownOnAndALaterOneShowsNothing() {
    assertThrows(
        InputException.class, () -> AcrossAssumptions.of(observed(2, 0.5), one -> fraction(one)));
    List<RoundingAssumption> assumptions = observed(0.5, 2, 0.25, 0.75);
    AcrossAssumptions<Double> each = AcrossAssumptions.of(assumptions, one -> fraction(one));
    assertEquals(0.5, each.first());
    assertEquals(List.of(1.0, -1.0, 0.5, 1.5), each.map(c -> 2 * c).orElse(-1.0));
    assertEquals(
        List.of(assumptions.get(0), assumptions.get(3)),
        each.filter(c -> c > 0.3).answered().toList());
    assertEquals(new Estimate(0.5, -0.75, 1.75), each.spanning(c -> new Estimate(c, c - 1, c + 1)));
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 2", "-3, -2, -2", "-1, 4, 0", "0, 4, 0"})
  void theWeakestScoreIsTheNearestToZero(double one, double other, double weakest) {
    assertEquals(weakest, AcrossAssumptions.weakest(DoubleStream.of(one, other)));
  }

  @Test
  void theArgumentThatSettlesIsTheOneInWhichTheMostAlikeDiffer() {
    RoundingAssumption up = assumption(Convention.UP, 1, NoSurvivorRule.CONSTANT_HAZARD);
    Map<RoundingAssumption, List<String>> others =
        Map.of(
            assumption(Convention.UP, 0.5, NoSurvivorRule.CONSTANT_HAZARD), List.of("withdrawn"),
            assumption(Convention.DOWN, 0.5, NoSurvivorRule.CONSTANT_HAZARD), List.of("rounding"),
            assumption(Convention.HEAPED, 1, NoSurvivorRule.CONSTANT_HAZARD), List.of("resolution"),
            assumption(Convention.UP, 1, NoSurvivorRule.PREVIOUS_HAZARD), List.of());
    others.forEach(
        (other, arguments) ->
            assertEquals(
                arguments,
                AcrossAssumptions.of(List.of(up, other), one -> 0).decidingArguments(k -> k)));
  }
}
