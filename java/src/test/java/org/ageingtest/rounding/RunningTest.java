package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.ageingtest.Row;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The units that have not failed. */
class RunningTest {
  private static RecordedData read(Recording recording, Row... rows) {
    return RecordedData.allowingFewFailures(Dataset.of(Row.of(rows)), recording, AgeWindow.ALL);
  }

  @ParameterizedTest
  @CsvSource({"UP, 4.5", "DOWN, 6.5", "NEAREST, 5.5"})
  void aSurvivorHasServedItsFractionOfItsStep(Convention way, double age) {
    Recording recording = new Recording(Optional.of(2.0), Optional.of(way), Optional.empty());
    RecordedData record = read(recording, failed(2), censored(6).times(3), censored(9));
    assertEquals(
        List.of("0.0: 3 past " + age, "0.0: 1 past 9.0"),
        Row.listed(record.running(record.forModels().get(0), 0.25)));
  }

  @Test
  void tooFewFailuresAreReadOnlyForIdenticalUnitsAndAreNotTestable() {
    RecordedData two = read(Recording.UNKNOWN, failed(5).times(2), censored(5));
    assertTrue(two.tooFewFailures());
    assertEquals(List.of(two.asGiven()), two.forReport());
    assertThrows(InputException.class, two::testable);
    assertFalse(
        read(Recording.UNKNOWN, failed(1), failed(2), failed(4)).testable().tooFewFailures());
    assertThrows(
        InputException.class, () -> read(Recording.UNKNOWN, failed(1).at(0), censored(2).at(1)));
    assertThrows(InputException.class, () -> read(Recording.UNKNOWN, censored(0)));
  }

  @Test
  void thoseThatLeaveInsideAStepAreMovedToItsEndsBeforeItsFailuresAreSpread() {
    Columns times =
        read(
                Recording.UNKNOWN,
                between(0, 2).times(10),
                censored(1).times(1000),
                between(2, 4).times(10),
                censored(4).times(1000))
            .asGiven()
            .exactTimes();
    assertEquals(0, times.units(i -> !times.failed(i) && times.time(i) == 1));
    assertEquals(500, times.units(i -> !times.failed(i) && times.time(i) == 2), 1);
  }
}
