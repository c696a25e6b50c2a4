package org.ageingtest.shape;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.record.Observations;
import org.ageingtest.sample.Lifetimes;

/** The units, or systems, that are known to be at risk at round ages, for the ticks of a plot. */
public record AtRisk(double[] age, double[] units) {
  /** The ages are the multiples of a power of ten, of which there are at least so many. */
  private static final int FEWEST = 12;

  /** Empty for a table of periods, whose exposure may be in any unit. */
  public static Optional<AtRisk> of(Prepared data) {
    Lifetimes rows = data.recorded();
    double span = rows.last() - rows.start();
    if (data.observed().source() == Observations.Source.PERIODS || span == 0) {
      return Optional.empty();
    }
    double step = Math.pow(10, Math.floor(Math.log10(span / FEWEST)));
    double first = Math.floor(rows.start() / step);
    double[] units = new double[(int) (span / step) + 4];
    for (int i = 0; i < rows.rows(); i++) {
      int from = (int) (Math.ceil(rows.entry(i) / step - 1e-6) - first);
      int to = (int) (Math.floor(rows.lower(i) / step + 1e-6) - first) + 1;
      units[from] += rows.count(i);
      units[Math.max(from, to)] -= rows.count(i);
    }
    Arrays.parallelPrefix(units, Double::sum);
    return Optional.of(
        new AtRisk(
            IntStream.range(0, units.length).mapToDouble(k -> (first + k) * step).toArray(),
            Arrays.stream(units)
                .map(count -> Math.rint(count / data.observed().standIns()))
                .toArray()));
  }
}
