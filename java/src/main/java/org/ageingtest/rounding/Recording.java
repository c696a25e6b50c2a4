package org.ageingtest.rounding;

import java.util.Optional;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;

/**
 * What the user declares about how times were rounded. An empty field is left for the data to
 * suggest.
 *
 * @param resolution the step of the grid, or 0 if the times are exact
 * @param convention the direction of rounding
 * @param withdrawal when in their last interval the survivors left
 */
public record Recording(
    Optional<Double> resolution,
    Optional<Convention> convention,
    Optional<WithdrawalTiming> withdrawal) {
  /** Declares nothing. */
  public static final Recording UNKNOWN =
      new Recording(Optional.empty(), Optional.empty(), Optional.empty());

  /**
   * Checks the step.
   *
   * @throws InputException if it is negative or not finite
   */
  public Recording {
    double step = resolution.orElse(0.0);
    if (!(step >= 0 && Double.isFinite(step))) {
      throw Kind.ARGUMENT.because("`resolution` must be 0 or more, not %s.", step);
    }
  }

  /** Returns whether the user declared a step above 0. */
  public boolean rounded() {
    return resolution.orElse(0.0) > 0;
  }

  /** Returns whether the user declared the times to be exact. */
  public boolean exact() {
    return resolution.isPresent() && !rounded();
  }
}
