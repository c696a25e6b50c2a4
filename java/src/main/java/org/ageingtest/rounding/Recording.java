package org.ageingtest.rounding;

import java.util.Optional;
import org.ageingtest.sample.InputException.Kind;

/**
 * What the user says of how times were rounded. What is left empty stays open.
 *
 * @param resolution the step, or 0 if the times are exact
 */
public record Recording(
    Optional<Double> resolution, Optional<Convention> convention, Optional<Withdrawal> withdrawal) {
  public static final Recording UNKNOWN =
      new Recording(Optional.empty(), Optional.empty(), Optional.empty());

  public Recording {
    double step = resolution.orElse(0.0);
    if (!(step >= 0 && Double.isFinite(step))) {
      throw Kind.ARGUMENT.because("`resolution` must be 0 or more, not %s.", step);
    }
  }

  /** Whether a step above 0 was given. */
  public boolean rounded() {
    return resolution.orElse(0.0) > 0;
  }

  public boolean exact() {
    return resolution.isPresent() && !rounded();
  }
}
