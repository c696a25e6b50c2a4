package org.ageingtest.shape;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.model.WeibullShape;
import org.ageingtest.record.Direction;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Rounding;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;

/** The Weibull shape of a record's first reading, with an interval that spans its readings. */
public record WeibullInterval(double estimate, double low, double high) {
  /** A convention whose log likelihood is this far below the best one's is ruled out. */
  private static final double RULED_OUT = 4;

  /** Rounds that bring the steps of differences of dates to where their own fit puts them. */
  private static final int ROUNDS = 2;

  public static WeibullInterval of(Prepared data, double level) {
    List<Reading> readings = data.readingsForWeibull();
    // The first reading's refusal is the record's.
    data.fit(readings.get(0));
    Map<Optional<Rounding>, List<Reading>> ways =
        Stream.concat(readings.stream(), data.readingsIfNoneFailYoung().stream())
            .collect(
                Collectors.groupingBy(
                    one -> one.choices().rounding(), LinkedHashMap::new, Collectors.toList()));
    Map<Reading, Optional<WeibullShape>> fits = new HashMap<>();
    Function<Reading, Optional<WeibullShape>> fit =
        reading -> fits.computeIfAbsent(reading, key -> fit(reading, level));
    // Readings off any grid group the failures differently, so their likelihoods do not compare.
    ToDoubleFunction<List<Reading>> likelihood =
        way ->
            way.get(0)
                .choices()
                .rounding()
                .filter(rounding -> rounding.step() > 0)
                .flatMap(grid -> fit.apply(way.get(0)))
                .map(WeibullShape::logLikelihood)
                .orElse(Double.NEGATIVE_INFINITY);
    double best = ways.values().stream().mapToDouble(likelihood).max().orElseThrow();
    WeibullShape first = fit.apply(readings.get(0)).orElseThrow();
    double low = first.low();
    double high = first.high();
    for (List<Reading> way : ways.values()) {
      if (way.contains(readings.get(0)) || likelihood.applyAsDouble(way) >= best - RULED_OUT) {
        for (Reading reading : way) {
          Optional<WeibullShape> found = fit.apply(reading);
          if (found.isPresent()) {
            low = reading.judges(Direction.RISE) ? Math.min(low, found.get().low()) : low;
            high = Math.max(high, found.get().high());
          }
        }
      }
    }
    return new WeibullInterval(first.estimate(), low, high);
  }

  /** Empty if the reading has too few failures. */
  private static Optional<WeibullShape> fit(Reading reading, double level) {
    Lifetimes data = reading.lifetimes();
    if (data.failures() < Cohort.FEWEST_FAILURES) {
      return Optional.empty();
    }
    WeibullShape fit = WeibullShape.of(data, level);
    for (int round = 0; round < ROUNDS && reading.dependsOnFit(); round++) {
      fit = WeibullShape.of(reading.under(new Reading.Weibull(fit.estimate(), fit.scale())), level);
    }
    return Optional.of(fit);
  }
}
