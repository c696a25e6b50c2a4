package org.ageingtest.sample;

import org.ageingtest.sample.InputException.Kind;

/**
 * What the user says of how times were rounded.
 *
 * @param resolution the step; null to detect it, and 0 if the times are exact
 * @param convention null to guess it
 */
public record Recording(Double resolution, Rounding.Convention convention) {
  public static final Recording UNKNOWN = new Recording(null, null);

  public Recording {
    if (resolution != null && !(resolution >= 0 && Double.isFinite(resolution))) {
      throw new InputException(
          Kind.ARGUMENT, "`resolution` must be 0 or more, not %s.", resolution);
    }
  }

  /** Whether a step above 0 was given. */
  public boolean rounded() {
    return resolution != null && resolution > 0;
  }

  public boolean exact() {
    return resolution != null && resolution == 0;
  }
}
