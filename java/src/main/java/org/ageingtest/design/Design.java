package org.ageingtest.design;

import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.Limits;
import org.ageingtest.sample.InputException;

/**
 * A planned study and its analysis.
 *
 * @param censored the expected share lost to exponential censoring, were follow-up unlimited
 * @param followUp the end of the study, which may be infinite
 * @param replicates the number of simulated studies, and of null samples
 * @param thrifty whether large studies are simulated fewer times, so that they end in seconds
 */
public record Design(
    double alpha,
    Alternative alternative,
    double censored,
    double followUp,
    int replicates,
    long seed,
    boolean thrifty) {
  private static final int MOST_LIFETIMES = 100_000_000;
  private static final int FEWEST_STUDIES = 400;

  public Design {
    Limits.requireProbability("alpha", alpha);
    TableLimits.requireCensoredShare(censored);
    Limits.require("B", replicates, 1, TableLimits.REPLICATES);
    if (!(followUp > 0)) {
      throw new InputException(
          InputException.Kind.ARGUMENT, "`follow_up` must be above 0, not %s.", followUp);
    }
  }

  public Design(
      double alpha,
      Alternative alternative,
      double censored,
      double followUp,
      int replicates,
      long seed) {
    this(alpha, alternative, censored, followUp, replicates, seed, false);
  }

  /** The number of simulated studies of size n. */
  int studies(int n) {
    return thrifty
        ? Math.min(replicates, Math.max(FEWEST_STUDIES, MOST_LIFETIMES / n))
        : replicates;
  }

  /** The probability of each tail that rejects. */
  double tail() {
    return alpha / alternative.tails();
  }

  boolean censors() {
    return censored > 0 || Double.isFinite(followUp);
  }
}
