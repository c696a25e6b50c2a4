package org.ageingtest.dataset;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.dataset.Dataset.Source;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

/** The events of repairable systems, grouped by system. */
public final class EventLog {
  private final Rows rows;
  private final double[] end;

  /** The rows in order of system and then of age, and the position at which each system begins. */
  private final int[] order;

  private final int[] firstPositions;

  /**
   * The history of one system, or of several identical ones.
   *
   * @param start the age at which observation began
   * @param end the age at which observation ended
   * @param eventAges the ages at the events, in ascending order
   * @param count the number of systems that have this history
   * @param pattern their covariate pattern
   */
  public record History(double start, double end, double[] eventAges, int count, int pattern) {}

  /**
   * Takes a row for each event. A system without events has one row, which is censored. Each row's
   * entry is the age from which its system was observed.
   *
   * @param system any code for each row's system
   * @param end for each row, the age to which its system was observed
   */
  public EventLog(Rows rows, double[] system, double[] end) {
    this.rows = rows;
    this.end = end;
    order = rows.orderWithin(system);
    firstPositions =
        IntStream.range(0, order.length)
            .filter(k -> k == 0 || system[order[k]] != system[order[k - 1]])
            .toArray();
  }

  /** Returns the histories. Each is made as it is reached, as there may be millions. */
  public Iterable<History> histories() {
    return () -> IntStream.range(0, firstPositions.length).mapToObj(this::history).iterator();
  }

  /** Returns the number of systems. */
  public double systems() {
    return Arrays.stream(firstPositions).mapToDouble(k -> rows.count(order[k])).sum();
  }

  /** Returns the distinct ages at which any system had an event, in ascending order. */
  public double[] eventAges() {
    return Vectors.distinct(
        IntStream.range(0, rows.rows()).filter(rows::failed).mapToDouble(rows::time).toArray());
  }

  /**
   * Returns the log as the lifetimes of stand-in units. At each event one of them fails, and a new
   * one enters at that age, so that the number at risk does not change.
   *
   * @throws InputException if a system has more events than stand-ins
   */
  public Dataset asLifetimes(Covariates covariates) {
    double systems = systems();
    int standIns = (int) (Dataset.TOTAL_STAND_INS / Math.max(1, systems));
    Rows out = new Rows(2 * order.length + firstPositions.length);
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (History one : histories()) {
      int neverFailing = standIns - one.eventAges.length;
      if (neverFailing < 0) {
        throw Kind.LIMIT.because(
            "`x` has %s systems, and the limit is then %s events in each. Test a random subset of the systems.",
            systems, standIns);
      }
      double previous = one.start;
      for (double age : one.eventAges) {
        out.add(one.start, age, age, true, one.count, one.pattern);
        addSurvivors(out, age, one, one.count);
        gaps.add(age - previous);
        previous = age;
      }
      addSurvivors(out, one.start, one, one.count * neverFailing);
      gaps.add(Double.NaN);
    }
    Lifetimes all = Lifetimes.of(out, covariates);
    return new Dataset(Source.EVENTS, all, standIns, 1, (int) systems, gaps.build().toArray());
  }

  private History history(int system) {
    int from = firstPositions[system];
    int to = system + 1 < firstPositions.length ? firstPositions[system + 1] : order.length;
    double[] ages =
        Arrays.stream(order, from, to).filter(rows::failed).mapToDouble(rows::time).toArray();
    int row = order[from];
    return new History(rows.entry(row), end[row], ages, rows.count(row), rows.pattern(row));
  }

  /** Adds units that are observed from an age to the end of a history, and do not fail. */
  private static void addSurvivors(Rows out, double from, History history, int units) {
    if (Lifetimes.later(history.end, from)) {
      out.add(from, history.end, history.end, false, units, history.pattern);
    }
  }
}
