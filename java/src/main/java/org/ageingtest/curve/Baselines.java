package org.ageingtest.curve;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.ageingtest.rounding.Reading;
import org.ageingtest.rounding.Readings;

/** The {@link Baseline} of each reading of a record. Each is kept for as long as memory allows. */
public record Baselines(Readings data, Map<Reading, SoftReference<Baseline>> kept) {
  public Baselines(Readings data) {
    this(data, new HashMap<>());
  }

  /** That from which curves are drawn, and ages are named. */
  public Baseline shown() {
    return of(data.forCurves().get(0));
  }

  public Baseline of(Reading reading) {
    Baseline found = kept.containsKey(reading) ? kept.get(reading).get() : null;
    if (found == null) {
      found = new Baseline(reading);
      kept.put(reading, new SoftReference<>(found));
    }
    return found;
  }
}
