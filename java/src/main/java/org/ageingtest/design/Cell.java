package org.ageingtest.design;

import java.util.List;
import java.util.OptionalDouble;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.replicate.Population;
import org.ageingtest.simulation.replicate.PublishedExperiment;
import org.ageingtest.simulation.replicate.Trial;
import org.ageingtest.simulation.replicate.TrialExperiment;
import org.ageingtest.statistic.TestSpec;

/**
 * One study of a power table, with the tests that share its samples and its sample sizes.
 *
 * @param tests tests of one form and one age t0
 */
record Cell(int n, Truth truth, double censoringRate, double followUp, List<TestSpec> tests) {
  /** Above this size, neighbouring sizes share a null law. */
  private static final int LARGEST_OWN = 50;

  private static final double STEP = Math.log(1.04);
  private static final int KEY_BASE = TableLimits.SUBJECTS + 1;

  /**
   * Replayed studies share a null law if their units, and their rates, are within a step of this.
   */
  private static final double REPLAY_STEP = Math.log(1.1);

  private static final int MOST_STEPS = 1000;

  Experiment experiment(Replicates range, double[] supplied) {
    Population population =
        truth.supplied() ? Population.supplied(supplied, range.from()) : Population.of(truth.law());
    Trial trial = new Trial(n, population, censoringRate, followUp);
    if (published()) {
      return new PublishedExperiment(trial, tests, false);
    }
    return new TrialExperiment(
        trial, tests.stream().map(test -> test.measure().simulated(n)).toList(), age());
  }

  double cost(Replicates range) {
    return experiment(range, new double[0]).cost() * (double) range.count();
  }

  int suppliedSize() {
    return truth.supplied() ? n : 0;
  }

  /** Whether the {@link Outcome#sizes size} can differ between replicates. */
  boolean sizeVaries() {
    // The caller's law may draw zeros, which do not outlive an age of 0.
    boolean dropsSome = age().isPresent() && (age().getAsDouble() > 0 || truth.supplied());
    return censoringRate > 0 || Double.isFinite(followUp) || (dropsSome && !published());
  }

  /**
   * A number for the null law of a replicate, from which {@link #nullLaw} rebuilds it; 0 for none.
   */
  int lawKey(Outcome outcome, int replicate) {
    int size = outcome.sizes()[replicate];
    int units = outcome.replayed()[replicate];
    if (units == 0) {
      return nullSize(size);
    }
    double pace = Math.rint(Math.log(outcome.rates()[replicate] * horizon()) / REPLAY_STEP);
    int steps = (int) Math.max(-MOST_STEPS, Math.min(MOST_STEPS, pace));
    double fewer = Math.rint(Math.log(units / (double) n) / REPLAY_STEP);
    return (steps + MOST_STEPS + 1) * KEY_BASE
        + (int) Math.round(n * Math.exp(fewer * REPLAY_STEP));
  }

  /** A replay is taken to know the design's censoring, which the test itself must estimate. */
  NullLaw nullLaw(int key) {
    int size = key % KEY_BASE;
    if (published()) {
      return NullLaw.published(n, (n - size) / (double) n);
    }
    if (key < KEY_BASE) {
      return NullLaw.complete(size);
    }
    int steps = key / KEY_BASE - MOST_STEPS - 1;
    double rate = Math.exp(steps * REPLAY_STEP) / horizon();
    return NullLaw.replayed(size, censoringRate / rate, (followUp - age().orElse(0)) * rate);
  }

  /** A time on the scale of the censoring. */
  private double horizon() {
    return Math.min(followUp - age().orElse(0), 1 / censoringRate);
  }

  /**
   * Large sizes are rounded to a grid with steps of 4%, across which the quantiles of sqrt(size) D
   * barely move, so that a study needs few null laws.
   */
  private int nullSize(int size) {
    if (size <= LARGEST_OWN || size == n || published()) {
      return size;
    }
    double steps = Math.rint(Math.log(size / (double) LARGEST_OWN) / STEP);
    return (int) Math.min(n, Math.round(LARGEST_OWN * Math.exp(steps * STEP)));
  }

  boolean published() {
    return tests.get(0).published();
  }

  private OptionalDouble age() {
    return tests.get(0).statistic().age();
  }
}
