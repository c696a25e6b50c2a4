package org.ageingtest.curve;

import java.util.HashMap;
import java.util.Map;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.Reading;
import org.ageingtest.rounding.Readings;

/** The {@link Baseline} of each reading of a record. Each is kept for as long as memory allows. */
public record Baselines(Readings data, Map<Reading, Lazy<Baseline>> kept) {
  public Baselines(Readings data) {
    this(data, new HashMap<>());
  }

  /** That from which curves are drawn, and ages are named. */
  public Baseline shown() {
    return of(data.forCurves().get(0));
  }

  public Baseline of(Reading reading) {
    return kept.computeIfAbsent(reading, key -> Lazy.whileRoom(() -> new Baseline(key))).get();
  }
}
