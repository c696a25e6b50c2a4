package org.ageingtest.inference;

import java.util.Optional;
import java.util.function.Supplier;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NormalNull;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.NullPlan.Basis;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Scores;
import org.ageingtest.sample.InputException;
import org.ageingtest.statistic.AgeingTest;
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
   * The level of a normal approximation, as a short simulation shows it, if it misses by more than
   * half. That is the liberal criterion of Bradley (1978), "Robustness?".
   */
  static Optional<Double> poorLevel(
      Alternative alternative, NullDistribution used, Supplier<NullDistribution> glance) {
    if (!(used instanceof NormalNull normal)) {
      return Optional.empty();
    }
    NullDistribution simulated = glance.get();
    // A fitted normal has the right mean and spread. Only its shape is in doubt.
    NormalNull shape = NormalNull.limit(normal.plan().size(), simulated.mean(), simulated.sd());
    NormalNull judged = normal.plan().kind() == Basis.NORMAL_LIMIT ? normal : shape;
    double upper = judged.critical(ALPHA / alternative.tails());
    double lower = 2 * judged.mean() - upper;
    double level =
        (alternative == Alternative.LESS ? 0 : simulated.tails(upper).upper())
            + (alternative == Alternative.GREATER ? 0 : simulated.tails(lower).lower());
    return Optional.of(level).filter(found -> Math.abs(found - ALPHA) > ALPHA / 2);
  }

  /** Whether a test rejects, in the direction opposite to one that NBUE clearly shows. */
  static boolean opposed(Prepared data, PValue found) {
    Supplier<Evidence> nbue = () -> data.evidence(NBUE);
    Evidence evidence =
        found.value() > ALPHA ? null : InputException.unlessDataRefused(nbue).orElse(null);
    if (evidence == null || (evidence.seen().first().statistic() > 0) == found.ageing()) {
      return false;
    }
    Nulls nulls = new Nulls(Control.normal(), 0, data.simulator);
    Scores scores = nulls.of(evidence.hypothesis(), NBUE.statistic()).scores();
    Evidence.Bracket bracket = evidence.bracket(() -> scores, evidence.hypothesis().size());
    return (found.ageing() ? -scores.score(bracket.fall()) : scores.score(bracket.rise()))
        > CLEARLY;
  }
}
