package org.ageingtest.inference;

import java.util.List;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/**
 * Reasons not to take a test's direction at its word.
 *
 * @param contradicted whether it rejects in one direction while NBUE, whose sign is safe, clearly
 *     points in the other
 * @param assumedTail the share of the Kaplan-Meier mean that lies past the follow-up, and so is
 *     assumed; 0 for the other routes
 */
public record Doubts(boolean contradicted, double assumedTail) {
  static final Doubts NONE = new Doubts(false, 0);

  private static final TestSpec NBUE = TestSpec.of(AgeingTest.NBUE);
  private static final double CLEARLY = 1.96;

  static Doubts of(
      Prepared data, TestSpec test, Calibration found, double assumedTail, Simulator simulator) {
    if (test.omnibus()) {
      return NONE;
    }
    boolean fallible =
        !test.measure().safeSign() || (assumedTail > 0 && test.measure().age().orElse(0) == 0);
    return new Doubts(
        fallible && found.pValue() <= 0.05 && opposes(data, found.ageing(), simulator),
        assumedTail);
  }

  private static boolean opposes(Prepared data, boolean ageing, Simulator simulator) {
    Observation seen;
    try {
      seen = data.observe(List.of(NBUE)).get(NBUE);
    } catch (InputException tooCoarse) {
      return false;
    }
    if ((seen.statistic() > 0) == ageing) {
      return false;
    }
    NormalLaw law = seen.reading().nullModel().normalLaw(NBUE.measure(), simulator);
    return law.score(seen.equivalent(NBUE, () -> law).value()) * (ageing ? -1 : 1) > CLEARLY;
  }
}
