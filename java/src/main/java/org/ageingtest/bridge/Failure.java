package org.ageingtest.bridge;

import java.util.Locale;
import org.ageingtest.sample.InputException;

/** An error or a warning, with the kind that names its class in R. */
record Failure(String kind, String message) {
  static Failure of(InputException refusal) {
    return new Failure(refusal.kind().name().toLowerCase(Locale.ROOT), refusal.getMessage());
  }
}
