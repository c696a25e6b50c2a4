package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ageingtest.Row;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.junit.jupiter.api.Test;

class AgeWindowTest {
  @Test
  void aWindowSaysWhereItWasNarrowedAndWhetherLivesAreWhole() {
    Row[] rows = {
      between(0, 2), between(2, 4).times(2), between(4, 6).times(2), between(6, 8), censored(8)
    };
    BiFunction<Double, Double, RecordedData> within =
        (from, to) ->
            new RecordedData(Dataset.of(Row.of(rows)), Recording.UNKNOWN, new AgeWindow(from, to));
    Function<RecordedData, Optional<AgeWindow>> narrowedWindow =
        record -> record.narrowedWindow(record.simplest());
    assertEquals(Optional.of(new AgeWindow(2, 8)), narrowedWindow.apply(within.apply(1.0, 9.0)));
    assertEquals(Optional.of(new AgeWindow(0, 6)), narrowedWindow.apply(within.apply(0.0, 7.0)));
    assertEquals(Optional.empty(), narrowedWindow.apply(within.apply(2.0, 6.0)));
    assertEquals(Optional.empty(), narrowedWindow.apply(within.apply(0.0, 9.0)));
    assertTrue(within.apply(0.0, 7.0).wholeLives());
    assertFalse(within.apply(2.0, 6.0).wholeLives());
    assertEquals(6, within.apply(2.0, 6.0).recorded().units());
    assertEquals(
        Kind.TOO_FEW, assertThrows(InputException.class, () -> within.apply(6.0, 8.0)).kind());
  }
}
