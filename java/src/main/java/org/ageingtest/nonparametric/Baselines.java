package org.ageingtest.nonparametric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;

/**
 * The {@link Baseline} under each rounding assumption. Each is kept for as long as memory allows.
 */
public final class Baselines {
  private final RecordedData data;
  private final Map<RoundingAssumption, Lazy<Baseline>> kept = new ConcurrentHashMap<>();

  public Baselines(RecordedData data) {
    this.data = data;
  }

  public RecordedData data() {
    return data;
  }

  /** Returns the baseline from which curves are drawn, and ages are reported. */
  public Baseline likeliest() {
    return of(data.forCurves().get(0));
  }

  public Baseline of(RoundingAssumption assumption) {
    return kept.computeIfAbsent(assumption, key -> Lazy.whileRoom(() -> new Baseline(key))).get();
  }
}
