package org.ageingtest.rounding;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.ageingtest.Row;
import org.ageingtest.Support;
import org.ageingtest.dataset.Dataset;
import org.junit.jupiter.api.Test;

class CurrentStatusTest {
  private static boolean inspectedOnce(Row... rows) {
    return new RecordedData(Dataset.of(Row.of(rows)), Support.EXACT, AgeWindow.ALL).inspectedOnce();
  }

  @Test
  void leftCensoredFailuresAtSeveralAgesAreCurrentStatusData() {
    assertTrue(inspectedOnce(between(0, 2).times(3), between(0, 5), censored(5)));
    assertTrue(inspectedOnce(between(1, 4).from(1).times(3), censored(2)));
  }

  @Test
  void failuresInTheFirstIntervalOfACommonScheduleAreNot() {
    assertFalse(inspectedOnce(between(0, 2).times(3), censored(2), censored(4)));
    assertFalse(inspectedOnce(between(2, 4).from(2).times(3), censored(1), censored(4)));
  }

  @Test
  void anExactFailureOrASecondInspectionRulesThemOut() {
    assertFalse(inspectedOnce(between(0, 2).times(3), between(0, 5), failed(3)));
    assertFalse(inspectedOnce(between(0, 2).times(3), between(1, 5)));
    assertFalse(inspectedOnce(failed(1), failed(2), failed(3)));
  }
}
