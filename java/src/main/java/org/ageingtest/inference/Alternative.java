package org.ageingtest.inference;

/** The direction in which a test looks. */
public enum Alternative {
  /** Ageing. */
  GREATER,
  /** The dual class. */
  LESS,
  TWO_SIDED;

  /** The number of tails that reject. */
  public int tails() {
    return this == TWO_SIDED ? 2 : 1;
  }

  /**
   * The p-value, from the probabilities of a statistic as large and as small as the observed one.
   */
  double pValue(double upper, double lower) {
    return switch (this) {
      case GREATER -> upper;
      case LESS -> lower;
      case TWO_SIDED -> Math.min(1, 2 * Math.min(upper, lower));
    };
  }

  /** The same from counts of samples, as a count. */
  int count(int upper, int lower, int samples) {
    return this == TWO_SIDED
        ? Math.min(samples, 2 * Math.min(upper, lower))
        : this == GREATER ? upper : lower;
  }
}
