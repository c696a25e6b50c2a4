package org.ageingtest.curve;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.rounding.Observations;
import org.ageingtest.rounding.Readings;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;

/** The units, or systems, that are known to be at risk at round ages, for the ticks of a plot. */
public record AtRisk(double[] age, double[] units) {
  /** The ages are the multiples of a power of ten, of which there are at least so many. */
  private static final int FEWEST = 12;

  /** Empty for a table of periods, whose exposure may be in any unit. */
  public static Optional<AtRisk> of(Readings data) {
    Lifetimes rows = data.recorded();
    double span = rows.last() - rows.start();
    if (data.observed().source() == Observations.Source.PERIODS || span == 0) {
      return Optional.empty();
    }
    double step = Math.pow(10, Math.floor(Math.log10(span / FEWEST)));
    double first = Math.floor(rows.start() / step);
    int count = (int) (span / step) + 4;
    RiskTable table = new RiskTable(count);
    for (int i = 0; i < rows.rows(); i++) {
      double from = Math.ceil(rows.entry(i) / step - 1e-6) - first;
      double to = Math.floor(rows.lower(i) / step + 1e-6) - first + 1;
      table.add(from, Math.max(from, to), rows.count(i) / data.observed().standIns());
    }
    double[] units = Arrays.stream(table.drain(new double[count], count)).map(Math::rint).toArray();
    double[] ages = IntStream.range(0, count).mapToDouble(k -> (first + k) * step).toArray();
    return Optional.of(new AtRisk(ages, units));
  }
}
