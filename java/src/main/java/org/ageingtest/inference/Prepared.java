package org.ageingtest.inference;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Splits;
import org.ageingtest.statistic.TestSpec;

/** Lifetimes, prepared once for whichever tests, screen or curve follow. */
public final class Prepared {
  private final Lifetimes recorded;
  private final Lifetimes joined;
  private final Map<Lifetimes, Reading> readings = new HashMap<>();

  public Prepared(Lifetimes recorded) {
    this.recorded = recorded.testable();
    joined = Splits.join(recorded);
  }

  public Lifetimes recorded() {
    return recorded;
  }

  /** The follow-up for a curve: ages on the scale of a typical unit. */
  public Cohort ages() {
    return reading().fit().ages();
  }

  /** The reading of all the lifetimes. */
  Reading reading() {
    return readings.computeIfAbsent(joined, Reading::new);
  }

  /** The reading for a test, which may keep only the lifetimes above an age. */
  Reading reading(TestSpec test) {
    OptionalDouble age = test.measure().age();
    age.ifPresent(joined::requireFailuresAbove);
    Lifetimes used = age.isPresent() ? joined.residual(age.getAsDouble()) : joined;
    Reading reading = readings.computeIfAbsent(used, Reading::new);
    test.requireSize(reading.size());
    return reading;
  }
}
