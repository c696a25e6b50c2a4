package org.ageingtest.design;

import org.ageingtest.inference.Alternative;
import org.ageingtest.nulls.Control;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Limits;

/**
 * A planned study and its analysis.
 *
 * @param censored the expected share lost to exponential censoring, were follow-up unlimited
 * @param followUp the end of the study, which may be infinite
 * @param replicates the number of simulated studies, and of null samples
 * @param budget the work past which large studies are simulated fewer times
 */
public record Design(
    double alpha,
    Alternative alternative,
    double censored,
    double followUp,
    int replicates,
    long seed,
    double budget) {

  public Design {
    Limits.requireProbability("alpha", alpha);
    Limits.requireCensoredShare(censored);
    Limits.require("B", replicates, 1, Control.MOST_VALUES);
    if (!(followUp > 0)) {
      throw Kind.ARGUMENT.because("`follow_up` must be above 0, not %s.", followUp);
    }
  }

  /** The number of simulated studies of size n, up to a most. */
  int studies(int n, int most) {
    return Control.studies(Math.min(replicates, most), n, budget);
  }

  /** The probability of each tail that rejects. */
  double tail() {
    return alpha / alternative.tails();
  }

  boolean censors() {
    return censored > 0 || Double.isFinite(followUp);
  }
}
