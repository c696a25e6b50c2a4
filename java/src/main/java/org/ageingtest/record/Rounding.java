package org.ageingtest.record;

import java.util.Optional;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

/**
 * How times were rounded.
 *
 * @param step in the data's unit
 * @param detected whether the step was found from ties, and not given
 * @param guessed whether the convention was
 */
public record Rounding(double step, Convention convention, boolean detected, boolean guessed) {
  /** A lot of survivors is spread over its step in at most so many pieces. */
  private static final int PIECES = 16;

  /** Which way a time went, or that it is a difference of two dates. */
  public enum Convention {
    UP,
    DOWN,
    NEAREST,
    DATES
  }

  /** The rounding that was declared, or that ties reveal. */
  public static Optional<Rounding> of(Lifetimes data, Recording recording) {
    double step = recording.resolution().orElseGet(() -> detectedStep(data));
    if (step == 0) {
      return Optional.empty();
    }
    Optional<Convention> given = recording.convention();
    if (data.entersLate() && given.orElse(Convention.UP) != Convention.UP) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "`rounding` can only be \"up\" for Surv(start, stop, event), whose failures lie in (start, stop].");
    }
    Convention convention =
        given.orElseGet(() -> data.entersLate() ? Convention.UP : guess(data, step));
    return Optional.of(new Rounding(step, convention, !recording.rounded(), given.isEmpty()));
  }

  /** The step of the grid that ties reveal, or 0. */
  private static double detectedStep(Lifetimes data) {
    Grid grid = Grid.of(data);
    return grid.tied() ? grid.step() : 0;
  }

  /** Whether the failures of a sorted cohort tie often enough for a grid to be looked for. */
  public static boolean suspected(Cohort cohort) {
    int repeats = 0;
    for (int i = 1; i < cohort.failureCount(); i++) {
      repeats += Lifetimes.sameTime(cohort.failure(i - 1), cohort.failure(i)) ? 1 : 0;
    }
    return Grid.tied(repeats, cohort.failureCount() - repeats);
  }

  /**
   * Past the first step the conventions are one distribution, shifted. So the zeros must decide.
   */
  private static Convention guess(Lifetimes data, double step) {
    double zeros = 0;
    double first = 0;
    double later = 0;
    double laterSteps = 0;
    for (int i = 0; i < data.rows(); i++) {
      double steps = Math.rint(data.time(i) / step);
      double count = data.count(i);
      if (steps == 0) {
        zeros += data.failed(i) && !data.imprecise(i) ? count : 0;
        first += data.failed(i) ? 0 : count / 2;
      } else {
        first += count;
        later += data.failed(i) ? count : 0;
        laterSteps += count * (data.failed(i) ? steps : steps - 0.5);
      }
    }
    if (zeros == 0) {
      return Convention.UP;
    }
    double q = later / (laterSteps + 0.5);
    double half = 1 - Math.sqrt(1 - q);
    return later == 0 || zeros * Math.log(q / half) + first * Math.log1p(-half) > 0
        ? Convention.DOWN
        : Convention.NEAREST;
  }

  /**
   * The lifetimes with each exact failure as its step. Rounded censored times are spread over
   * theirs.
   */
  public Lifetimes intervals(Lifetimes data, CensoredTimes censored) {
    boolean failuresOnly = censored == CensoredTimes.EXACT;
    boolean snap = Grid.of(data).fits(step);
    double below = below(data);
    double end = Double.POSITIVE_INFINITY;
    if (!failuresOnly && !data.failed(data.rows() - 1) && applies(data.last())) {
      // The last step may have been watched only in part.
      end = Math.max(0, edge(data.last(), snap, -below));
    }
    Rows out = new Rows(data, true);
    for (int i = 0; i < data.rows(); i++) {
      boolean rounded =
          !data.imprecise(i) && applies(data.time(i)) && (data.failed(i) || !failuresOnly);
      double upper = rounded ? Math.max(0, edge(data.time(i), snap, 1 - below)) : data.time(i);
      double lower =
          rounded ? Math.max(data.entry(i), edge(data.time(i), snap, -below)) : data.lower(i);
      if (upper <= data.entry(i)) {
        upper = data.time(i);
      }
      if (Lifetimes.later(upper, end) && (!data.failed(i) || !Lifetimes.later(end, lower))) {
        out.add(0, end, end, false, data.count(i), data.cell(i));
      } else if (data.failed(i)) {
        out.add(data.entry(i), lower, Math.min(upper, end), true, data.count(i), data.cell(i));
      } else {
        addSurvivors(out, data, i, lower, upper);
      }
    }
    return out.build();
  }

  private static void addSurvivors(Rows out, Lifetimes data, int row, double lower, double upper) {
    long units = data.count(row);
    int pieces = lower < upper ? (int) Math.min(PIECES, units) : 1;
    for (int j = 0; j < pieces; j++) {
      long from = units * j / pieces;
      long to = units * (j + 1) / pieces;
      double time = lower + (upper - lower) * ((double) (from + to) / (2.0 * (double) units));
      out.add(data.entry(row), time, time, false, (int) (to - from), data.cell(row));
    }
  }

  /** A time off a grid that was only detected is taken to be exact. */
  private boolean applies(double time) {
    return !detected || Grid.near(time, step);
  }

  /** How far below its record a time may lie, in steps. */
  private double below(Lifetimes data) {
    return switch (convention) {
      case UP -> 1;
      case DOWN -> 0;
      case NEAREST -> 0.5;
      case DATES -> 1 - firstDay(data);
    };
  }

  /**
   * The length, in steps, that the day of entry counts for. Units that enter at a uniform hour and
   * leave at the rate r outlast that day with probability (1 - exp(-r)) / r, as they would a span
   * of a little under half a day. The next day gives r.
   */
  private double firstDay(Lifetimes data) {
    double left = 0;
    double stayed = 0;
    for (int i = 0; i < data.rows(); i++) {
      double steps = Math.rint(data.time(i) / step);
      left += steps == 1 ? data.count(i) : 0;
      stayed += steps > 1 ? data.count(i) : 0;
    }
    double rate = Math.log1p(left / (stayed + 0.5));
    return rate == 0 ? 0.5 : -Math.log(-Math.expm1(-rate) / rate) / rate;
  }

  /** A time as recorded, moved by so many steps. */
  private double edge(double time, boolean snap, double shift) {
    double steps = snap && Grid.near(time, step) ? Math.rint(time / step) : time / step;
    return (steps + shift) * step;
  }
}
