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

  Experiment experiment(Replicates range, double[] supplied) {
    Population population =
        truth.supplied()
            ? Population.supplied(supplied, range.from())
            : Population.of(truth.family().law(truth.theta()));
    Trial trial = new Trial(n, population, censoringRate, followUp);
    if (published()) {
      return new PublishedExperiment(trial, tests, false);
    }
    return new TrialExperiment(trial, tests.stream().map(TestSpec::statistic).toList(), age());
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
    int fixedEnd = outcome.fixedEnds()[replicate];
    return fixedEnd > 0 ? fixedEnd * KEY_BASE + size : nullSize(size);
  }

  NullLaw nullLaw(int key) {
    int fixedEnd = key / KEY_BASE;
    int size = key % KEY_BASE;
    if (fixedEnd > 0) {
      return new NullLaw(fixedEnd, (fixedEnd - size + 1.0) / fixedEnd, false);
    }
    return published()
        ? new NullLaw(n, (n - size) / (double) n, true)
        : new NullLaw(size, 0, false);
  }

  /** The factor that carries a replicate's D to the size of its null law. */
  double rescale(int size, int key) {
    return Math.sqrt(size / (double) (key % KEY_BASE));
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

  private boolean published() {
    return tests.get(0).published();
  }

  private OptionalDouble age() {
    return tests.get(0).statistic().age();
  }
}
