package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Facts;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.published.Papers;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Rounding;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Limits;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * One study of a power table, with the tests that share its samples and its sample sizes.
 *
 * @param tests tests with one age t0, unless each study is judged alone
 */
record Scenario(
    int n,
    TrueDistribution truth,
    double censoringRate,
    double followUp,
    List<TestSpec> tests,
    Computation computation) {
  private static final int KEY_BASE = Limits.SUBJECTS + 1;
  private static final int MOST_STEPS = 1000;

  /** Takes the samples that the caller drew for a range, end to end, if the truth is its own. */
  CohortSampler trial(Replicates range, double[] supplied) {
    if (!truth.supplied()) {
      return CohortSampler.trial(n, truth.distribution(), censoringRate, followUp).keepingAll();
    }
    ObjLongConsumer<double[]> source =
        (out, replicate) -> {
          // -0.0 would upset the counting tests.
          Arrays.setAll(out, i -> Math.abs(supplied[(int) (replicate - range.from()) * n + i]));
          Arrays.sort(out);
        };
    return CohortSampler.trial(n, draws -> source, censoringRate, followUp).keepingAll();
  }

  /** The work of drawing and testing one study. */
  double cost() {
    return CohortSampler.UNIT_COST * n + Statistic.cost(statistics(), n);
  }

  /** What is computed on each study. */
  List<Statistic> statistics() {
    Function<TestSpec, Statistic> invariant = test -> test.statistic().simulated(n);
    return tests.stream()
        .map(computation == Computation.PUBLISHED ? Papers::statistic : invariant)
        .toList();
  }

  int suppliedSize() {
    return truth.supplied() ? n : 0;
  }

  /** Whether the {@link #key} can differ between studies. */
  boolean keyVaries() {
    // The caller's distribution may draw zeros, which do not outlive an age of 0.
    boolean dropsSome = age().isPresent() && (age().getAsDouble() > 0 || truth.supplied());
    return censors() || (dropsSome && computation != Computation.PUBLISHED);
  }

  boolean censors() {
    return censoringRate > 0 || Double.isFinite(followUp);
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
    // The reading of a study that was stopped may end a little before or after it.
    boolean stopped = study.censored().last() == followUp;
    return InputException.unlessDataRefused(
            () -> new RecordedData(study.lifetimes()).simplest().typicalAges())
        .map(read -> key(read, age, stopped ? read.last() / followUp : 1))
        .orElse(0);
  }

  /** Whether the test would look for rounding in this study. */
  boolean rounded(Cohort study) {
    return truth.supplied() && computation == Computation.SPACINGS && Rounding.suspected(study);
  }

  private int key(Cohort study, OptionalDouble age, double stretch) {
    int usable = age.isPresent() ? study.failuresAbove(age.getAsDouble()) : study.failureCount();
    if (usable < Cohort.FEWEST_FAILURES || study.last() == 0) {
      return 0;
    }
    if (computation == Computation.PUBLISHED) {
      return study.failureCount();
    }
    if (age.isPresent()) {
      study.keepResidual(age.getAsDouble());
    }
    if (NullPlan.negligible(Facts.endBias(study))) {
      return sharedSize(Spacings.count(study), Control.SHARED_SIZES);
    }
    double rate = 1 / Spacings.meanLife(study);
    double pace = Math.rint(Math.log(rate * stretch * horizon(age)) / Control.SHARED_BOOTSTRAPS);
    int steps = (int) Math.max(-MOST_STEPS, Math.min(MOST_STEPS, pace));
    return (steps + MOST_STEPS + 1) * KEY_BASE
        + sharedSize(study.size(), Control.SHARED_BOOTSTRAPS);
  }

  /** The bootstrap is taken to know the design's censoring, which the test itself must estimate. */
  NullCase nullCase(int key) {
    int size = key % KEY_BASE;
    if (computation == Computation.PUBLISHED) {
      return NullCase.of(n, (n - size) / (double) n, computation);
    }
    if (key < KEY_BASE) {
      return NullCase.of(size, 0, computation);
    }
    int steps = key / KEY_BASE - MOST_STEPS - 1;
    double rate = Math.exp(steps * Control.SHARED_BOOTSTRAPS) / horizon(age());
    return new NullCase(
        size, censoringRate / rate, (followUp - age().orElse(0)) * rate, 0, computation);
  }

  OptionalDouble age() {
    return tests.get(0).statistic().age();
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
