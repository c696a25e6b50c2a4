package org.ageingtest.nonparametric;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.RiskTable;

/**
 * The numbers known to be at risk at round ages, from which a plot takes those at its ticks.
 *
 * @param age consecutive multiples of a power of ten, which cover the follow-up
 * @param units the number of units, or of systems, at each age
 */
public record AtRisk(double[] age, double[] units) {
  /** With at least this many ages, every tick that R would choose is among them. */
  private static final int FEWEST_AGES = 12;

  /** An age within this fraction of a step of a round one is that age, but for rounding error. */
  private static final double SLACK = 1e-6;

  /** Counts the units. The result is empty for a table of periods, which has only exposures. */
  public static Optional<AtRisk> of(RecordedData data) {
    Lifetimes rows = data.recorded();
    double span = rows.last() - rows.start();
    if (data.dataset().source() == Dataset.Source.PERIODS || span == 0) {
      return Optional.empty();
    }
    double step = Math.pow(10, Math.floor(Math.log10(span / FEWEST_AGES)));
    double first = Math.floor(rows.start() / step);
    // The ages reach a little past both ends of the follow-up.
    int count = (int) (span / step) + 4;
    RiskTable table = new RiskTable(count);
    for (int i = 0; i < rows.rows(); i++) {
      double from = Math.ceil(rows.entry(i) / step - SLACK) - first;
      double to = Math.floor(rows.lower(i) / step + SLACK) - first + 1;
      table.add(from, Math.max(from, to), rows.count(i) / data.dataset().standIns());
    }
    double[] units = Arrays.stream(table.drain(new double[count], count)).map(Math::rint).toArray();
    double[] ages = IntStream.range(0, count).mapToDouble(k -> (first + k) * step).toArray();
    return Optional.of(new AtRisk(ages, units));
  }
}
