package org.ageingtest.shape;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.record.Reading;
import org.ageingtest.sample.InputException;

/** The {@link Baseline} of each reading of a record. Those that are asked for again are kept. */
public final class Baselines {
  private final Prepared data;
  private final Map<Reading, Baseline> kept = new HashMap<>();

  public Baselines(Prepared data) {
    this.data = data;
  }

  Prepared data() {
    return data;
  }

  /** That from which curves are drawn, and ages are named. */
  public Baseline shown() {
    return of(data.readingsForCurves().get(0));
  }

  Baseline of(Reading reading) {
    boolean first =
        reading.equals(data.readingsForTies().get(0))
            || reading.equals(data.readingsForCurves().get(0));
    return first
        ? kept.computeIfAbsent(reading, key -> new Baseline(data, key))
        : new Baseline(data, reading);
  }

  /** A later reading that cannot be fitted shows nothing, and so bars a verdict. */
  Optional<Baseline> ifAny(Reading reading) {
    try {
      return Optional.of(of(reading));
    } catch (InputException tooCoarse) {
      if (reading.equals(data.readingsForTies().get(0))) {
        throw tooCoarse;
      }
      return Optional.empty();
    }
  }

  /** Constant hazards for a reading, with a bootstrap that fits the weights again. */
  NullHypothesis hypothesis(Reading reading) {
    return reading.lifetimes().adjusted()
        ? NullHypothesis.atRealAges(data.fit(reading), of(reading).onTest(), data.after())
        : data.hypothesis(reading);
  }
}
