package org.ageingtest.inference;

import java.util.Optional;
import java.util.function.Function;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Scores;
import org.ageingtest.nulls.Tails;
import org.ageingtest.sample.InputException;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.TestSpec;

/**
 * Reasons not to take a test at its word.
 *
 * @param contradicted whether it rejects in one direction while NBUE, whose sign is safe, clearly
 *     points in the other
 * @param assumedTail the share of the Kaplan-Meier mean that lies past the follow-up, and so is
 *     assumed; 0 for the other routes
 * @param trueLevel the share of constant hazards that a poor normal approximation rejects at 5%
 */
public record Warnings(boolean contradicted, double assumedTail, Optional<Double> trueLevel) {
  private static final TestSpec NBUE = TestSpec.of(AgeingTest.NBUE);

  /** The level at which results draw their conclusions. */
  static final double ALPHA = 0.05;

  private static final double CLEARLY = 1.96;

  /**
   * The level of a normal approximation, if it misses by more than half. That is the liberal
   * criterion of Bradley (1978), "Robustness?".
   *
   * @param levels the true probabilities of the normal's two tails, given their nominal one
   */
  static Optional<Double> poorLevel(Alternative alternative, Function<Double, Tails> levels) {
    Tails tails = levels.apply(ALPHA / alternative.tails());
    double level =
        (alternative == Alternative.LESS ? 0 : tails.upper())
            + (alternative == Alternative.GREATER ? 0 : tails.lower());
    return Optional.of(level).filter(found -> Math.abs(found - ALPHA) > ALPHA / 2);
  }

  /** Whether a test rejects, in the direction opposite to one that NBUE clearly shows. */
  static boolean opposed(Prepared data, PValue found, Simulator simulator) {
    if (found.value() > ALPHA) {
      return false;
    }
    Evidence evidence;
    try {
      evidence = data.evidence(NBUE);
    } catch (InputException tooCoarse) {
      return false;
    }
    if ((evidence.first().statistic() > 0) == found.ageing()) {
      return false;
    }
    Nulls nulls = new Nulls(Control.normal(), 0, simulator);
    Measure nbue = NBUE.measure();
    Evidence.Bracket bracket =
        evidence.bracket(one -> ExponentialityTest.standard(nulls, one, nbue));
    Scores scores = nulls.of(evidence.first().hypothesis(), nbue).scores();
    return (found.ageing() ? -scores.score(bracket.fall()) : scores.score(bracket.rise()))
        > CLEARLY;
  }
}
