package org.ageingtest.inference;

import java.util.List;
import java.util.OptionalDouble;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.replicate.Bootstrap;
import org.ageingtest.simulation.replicate.FixedEnd;
import org.ageingtest.simulation.replicate.NullExperiment;
import org.ageingtest.simulation.replicate.NullExperiment.Samples;
import org.ageingtest.simulation.replicate.PublishedExperiment;
import org.ageingtest.statistic.CurveMeasure;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.published.PrintedCurve;
import org.ageingtest.statistic.published.PublishedStatistic;

/**
 * A statistic of the data, with the means to calibrate it.
 *
 * @param size the sample size of its null law
 * @param used the subjects that it is computed from
 * @param variance the limit of size times its null variance, where one is known
 * @param experiment the simulation of its null law
 */
record Observed(
    Statistic statistic,
    double value,
    int size,
    Cohort used,
    OptionalDouble variance,
    Experiment experiment) {
  static Observed of(Lifetimes lifetimes, TestSpec test, Route route) {
    Cohort cohort = lifetimes.testable();
    OptionalDouble age = test.statistic().age();
    age.ifPresent(lifetimes::requireFailuresAbove);
    Cohort used = age.isPresent() ? cohort.residual(age.getAsDouble()) : cohort;
    if (test.published()) {
      return published(cohort, test);
    }
    return route == Route.KM ? atKaplanMeier(used, test) : bySpacings(used, test);
  }

  private static Observed bySpacings(Cohort cohort, TestSpec test) {
    int size = Spacings.count(cohort);
    test.requireSize(size);
    Measure measure = test.measure();
    Batch batch = new Batch(1, size);
    batch.addUnitFree(cohort);
    Experiment experiment = FixedEnd.orComplete(cohort, List.of(measure));
    return new Observed(
        measure,
        measure.of(batch),
        size,
        cohort,
        OptionalDouble.of(measure.nullVariance()),
        experiment);
  }

  private static Observed atKaplanMeier(Cohort cohort, TestSpec test) {
    if (!(test.measure() instanceof CurveMeasure measure)) {
      throw new InputException(
          InputException.Kind.UNSUPPORTED,
          "`censoring = \"km\"` does not support the classical test \"%s\". Use `censoring = \"spacings\"`.",
          test.test().id());
    }
    refuseLateEntry(cohort, "`censoring = \"km\"`", "`censoring = \"spacings\"`");
    double value = measure.evaluate(KaplanMeier.of(cohort), new Scratch());
    return new Observed(
        measure,
        value,
        cohort.size(),
        cohort,
        OptionalDouble.empty(),
        new Bootstrap(cohort, measure));
  }

  private static Observed published(Cohort cohort, TestSpec test) {
    refuseLateEntry(cohort, "`form = \"published\"`", "`form = \"invariant\"`");
    int n = cohort.size();
    PublishedStatistic statistic = test.publishedStatistic();
    if (cohort.complete()) {
      Batch batch = new Batch(1, n);
      batch.addFailures(cohort);
      OptionalDouble variance = OptionalDouble.of(statistic.printedVariance(cohort));
      Experiment experiment = new NullExperiment(n, List.of(statistic), Samples.RAW);
      return new Observed(statistic, finite(statistic.of(batch)), n, cohort, variance, experiment);
    }
    double value = test.censoredStatistic().evaluate(new PrintedCurve(n).fit(cohort));
    Experiment experiment =
        PublishedExperiment.censoredNull(n, cohort.censoredCount() / (double) n, List.of(test));
    return new Observed(statistic, finite(value), n, cohort, OptionalDouble.empty(), experiment);
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(
          InputException.Kind.DATA,
          "The published statistic overflows in the unit of `x`. Rescale `x`, or use `form = \"invariant\"`.");
    }
    return value;
  }

  private static void refuseLateEntry(Cohort cohort, String choice, String instead) {
    if (cohort.entryCount() > 0) {
      throw new InputException(
          InputException.Kind.UNSUPPORTED,
          "%s does not support late entry or split follow-up, Surv(start, stop, event). Use %s.",
          choice,
          instead);
    }
  }
}
