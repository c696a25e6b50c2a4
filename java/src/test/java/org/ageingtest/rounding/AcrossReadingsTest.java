package org.ageingtest.rounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.Unsurvived;
import org.ageingtest.rounding.Reading.Holes;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcrossReadingsTest {
  private static Reading reading(Convention way, double watched, Unsurvived last) {
    Rounding rounding = new Rounding(way == Convention.HEAPED ? 0 : 1, way, true, true);
    return new Reading(
        new Reading.Choices(Optional.of(rounding), Holes.EMPTY, Optional.of(watched), last),
        fit -> Lifetimes.complete(watched));
  }

  private static List<Reading> watched(double... shares) {
    return Arrays.stream(shares)
        .mapToObj(c -> reading(Convention.UP, c, Unsurvived.AT_MEAN_RATE))
        .toList();
  }

  private static double share(Reading reading) {
    double share = reading.lifetimes().last();
    Limits.requireProbability("share", share);
    return share;
  }

  @Test
  void theFirstRefusalIsTheRecordsAndALaterOneShowsNothing() {
    assertThrows(InputException.class, () -> AcrossReadings.of(watched(2, 0.5), one -> share(one)));
    List<Reading> readings = watched(0.5, 2, 0.25, 0.75);
    AcrossReadings<Double> each = AcrossReadings.of(readings, one -> share(one));
    assertEquals(0.5, each.first());
    assertEquals(List.of(1.0, -1.0, 0.5, 1.5), each.map(c -> 2 * c).orElse(-1.0));
    assertEquals(
        List.of(readings.get(0), readings.get(3)), each.filter(c -> c > 0.3).answered().toList());
    assertEquals(new Estimate(0.5, -0.75, 1.75), each.spanning(c -> new Estimate(c, c - 1, c + 1)));
  }

  @ParameterizedTest
  @CsvSource({"3, 2, 2", "-3, -2, -2", "-1, 4, 0", "0, 4, 0"})
  void theWeakestScoreIsTheNearestToZero(double one, double other, double weakest) {
    assertEquals(weakest, AcrossReadings.weakest(DoubleStream.of(one, other)));
  }

  @Test
  void theArgumentThatSettlesIsTheOneInWhichTheMostAlikeDiffer() {
    Reading up = reading(Convention.UP, 1, Unsurvived.AT_MEAN_RATE);
    Map<Reading, List<String>> others =
        Map.of(
            reading(Convention.UP, 0.5, Unsurvived.AT_MEAN_RATE), List.of("withdrawn"),
            reading(Convention.DOWN, 0.5, Unsurvived.AT_MEAN_RATE), List.of("rounding"),
            reading(Convention.HEAPED, 1, Unsurvived.AT_MEAN_RATE), List.of("resolution"),
            reading(Convention.UP, 1, Unsurvived.AS_BEFORE), List.of());
    others.forEach(
        (other, arguments) ->
            assertEquals(
                arguments, AcrossReadings.of(List.of(up, other), one -> 0).settling(k -> k)));
  }
}
