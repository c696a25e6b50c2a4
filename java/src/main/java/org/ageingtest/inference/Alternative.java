package org.ageingtest.inference;

import org.ageingtest.nulls.Tails;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.statistic.TestSpec;

/** The direction in which a test looks. */
public enum Alternative {
  /** Ageing. */
  GREATER,
  /** Anti-ageing. */
  LESS,
  TWO_SIDED;

  /** The tails of a test's statistic that reject. For an omnibus test, that is the upper one. */
  public Alternative of(TestSpec test) {
    if (test.omnibus() && this == LESS) {
      throw Kind.UNSUPPORTED.because(
          "\"%s\" is an omnibus test, and has no direction. Leave `alternative` out.",
          test.test().id());
    }
    return test.omnibus() ? GREATER : this;
  }

  /** The number of tails that reject. */
  public int tails() {
    return this == TWO_SIDED ? 2 : 1;
  }

  public double pValue(Tails tails) {
    return switch (this) {
      case GREATER -> tails.upper();
      case LESS -> tails.lower();
      case TWO_SIDED -> Math.min(1, 2 * Math.min(tails.upper(), tails.lower()));
    };
  }

  /** The p-value as a count, from the counts of samples as large and as small. */
  int count(int upper, int lower, int samples) {
    return this == TWO_SIDED
        ? Math.min(samples, 2 * Math.min(upper, lower))
        : this == GREATER ? upper : lower;
  }
}
