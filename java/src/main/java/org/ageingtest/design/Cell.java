package org.ageingtest.design;

import java.util.List;
import java.util.OptionalDouble;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.CompleteSamples;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Facts;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Population;
import org.ageingtest.nulls.Trial;
import org.ageingtest.published.Form;
import org.ageingtest.published.Papers;
import org.ageingtest.record.Recording;
import org.ageingtest.record.Rounding;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * One study of a power table, with the tests that share its samples and its sample sizes.
 *
 * @param tests tests with one age t0
 */
record Cell(
    int n,
    TrueDistribution truth,
    double censoringRate,
    double followUp,
    List<TestSpec> tests,
    Form form) {
  private static final int KEY_BASE = TableLimits.SUBJECTS + 1;
  private static final int MOST_STEPS = 1000;

  Trial trial(Replicates range, double[] supplied) {
    Population population =
        truth.supplied()
            ? Population.supplied(supplied, range.from())
            : Population.of(truth.distribution());
    return new Trial(n, population, censoringRate, followUp);
  }

  /** The work of drawing and testing one study. */
  double cost() {
    return Trial.drawingCost(n) + CompleteSamples.cost(statistics(), n);
  }

  /** What is computed on each study. */
  List<Statistic> statistics() {
    return tests.stream()
        .map(test -> form == Form.PUBLISHED ? Papers.statistic(test) : test.measure().simulated(n))
        .toList();
  }

  int suppliedSize() {
    return truth.supplied() ? n : 0;
  }

  /** Whether the {@link #key} can differ between studies. */
  boolean keyVaries() {
    // The caller's distribution may draw zeros, which do not outlive an age of 0.
    boolean dropsSome = age().isPresent() && (age().getAsDouble() > 0 || truth.supplied());
    return censoringRate > 0 || Double.isFinite(followUp) || (dropsSome && form == Form.INVARIANT);
  }

  /**
   * A number for the null distribution that a test of this study would use, from which {@link
   * #nullCase} rebuilds it; or 0 if the test would refuse the study. The invariant form cuts an
   * exact study down to the lives past the age.
   */
  int key(Cohort study, OptionalDouble age) {
    if (!rounded(study)) {
      return key(study, age, 1);
    }
    try {
      Cohort read = new Prepared(study.lifetimes(), Recording.UNKNOWN, new Simulator(1)).ages();
      // The reading of a study that was stopped may end a little before or after it.
      return key(read, age, study.censored().last() == followUp ? read.last() / followUp : 1);
    } catch (InputException refused) {
      return 0;
    }
  }

  /** Whether the test would look for rounding in this study. */
  boolean rounded(Cohort study) {
    return truth.supplied() && form == Form.INVARIANT && Rounding.suspected(study);
  }

  private int key(Cohort study, OptionalDouble age, double stretch) {
    int usable = age.isPresent() ? study.failuresAbove(age.getAsDouble()) : study.failureCount();
    if (usable < Cohort.FEWEST_FAILURES || study.last() == 0) {
      return 0;
    }
    if (form == Form.PUBLISHED) {
      return study.failureCount();
    }
    if (age.isPresent()) {
      study.keepResidual(age.getAsDouble());
    }
    if (NullPlan.negligible(Facts.endBias(study))) {
      return sharedSize(Spacings.count(study), Control.SHARED_SIZES);
    }
    double rate = study.failureCount() / study.scaledExposure() * study.scale();
    double pace = Math.rint(Math.log(rate * stretch * horizon(age)) / Control.SHARED_BOOTSTRAPS);
    int steps = (int) Math.max(-MOST_STEPS, Math.min(MOST_STEPS, pace));
    return (steps + MOST_STEPS + 1) * KEY_BASE
        + sharedSize(study.size(), Control.SHARED_BOOTSTRAPS);
  }

  /** The bootstrap is taken to know the design's censoring, which the test itself must estimate. */
  NullCase nullCase(int key) {
    int size = key % KEY_BASE;
    if (form == Form.PUBLISHED) {
      return NullCase.published(n, (n - size) / (double) n);
    }
    if (key < KEY_BASE) {
      return NullCase.complete(size);
    }
    int steps = key / KEY_BASE - MOST_STEPS - 1;
    double rate = Math.exp(steps * Control.SHARED_BOOTSTRAPS) / horizon(age());
    return NullCase.bootstrapped(size, censoringRate / rate, (followUp - age().orElse(0)) * rate);
  }

  OptionalDouble age() {
    return tests.get(0).measure().age();
  }

  /** A time on the scale of the censoring. */
  private double horizon(OptionalDouble age) {
    return Math.min(followUp - age.orElse(0), 1 / censoringRate);
  }

  /** The nearest of the sizes that go down from n by a logarithmic step. */
  private int sharedSize(int size, double step) {
    return size >= n
        ? n
        : (int) Math.round(n * Math.exp(Math.rint(Math.log(size / (double) n) / step) * step));
  }
}
