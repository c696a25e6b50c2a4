package org.ageingtest.inference;

import java.util.List;
import java.util.OptionalDouble;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.replicate.Bootstrap;
import org.ageingtest.simulation.replicate.NullExperiment;
import org.ageingtest.simulation.replicate.NullExperiment.Samples;
import org.ageingtest.simulation.replicate.PublishedExperiment;
import org.ageingtest.statistic.CurveMeasure;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.published.PrintedCurve;
import org.ageingtest.statistic.published.PublishedStatistic;

/**
 * A statistic by one of the papers' routes, which need exact times of like units from age 0.
 *
 * @param size the sample size of its null law
 * @param variance the limit of size times its null variance, where one is printed
 * @param experiment the simulation of its null law
 * @param assumedTail the share of the mean that lies past the follow-up
 */
record PaperRoute(
    Statistic statistic,
    double value,
    int size,
    OptionalDouble variance,
    Experiment experiment,
    double assumedTail) {
  static PaperRoute of(Lifetimes lifetimes, TestSpec test) {
    OptionalDouble age = test.statistic().age();
    age.ifPresent(lifetimes::requireFailuresAbove);
    if (test.published()) {
      return published(plain(lifetimes, "`form = \"published\"`", "`form = \"invariant\"`"), test);
    }
    if (!(test.measure() instanceof CurveMeasure measure)) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "`censoring = \"km\"` does not support the classical test \"%s\". Use `censoring = \"spacings\"`.",
          test.test().id());
    }
    Lifetimes used = age.isPresent() ? lifetimes.residual(age.getAsDouble()) : lifetimes;
    Cohort cohort = plain(used, "`censoring = \"km\"`", "`censoring = \"spacings\"`");
    KaplanMeier curve = KaplanMeier.of(cohort);
    double value = measure.evaluate(curve, new Scratch());
    return new PaperRoute(
        measure,
        value,
        cohort.size(),
        OptionalDouble.empty(),
        new Bootstrap(used, measure),
        curve.tailMass() / curve.tailRate());
  }

  private static PaperRoute published(Cohort cohort, TestSpec test) {
    int n = cohort.size();
    PublishedStatistic statistic = test.publishedStatistic();
    if (cohort.complete()) {
      Batch batch = new Batch(1, n);
      batch.addFailures(cohort);
      OptionalDouble variance = OptionalDouble.of(statistic.printedVariance(cohort));
      Experiment experiment = new NullExperiment(n, List.of(statistic), Samples.RAW);
      return new PaperRoute(statistic, finite(statistic.of(batch)), n, variance, experiment, 0);
    }
    double value = test.censoredStatistic().evaluate(new PrintedCurve(n).fit(cohort));
    double rate = cohort.censored().units() / (double) cohort.failureCount();
    Experiment experiment = PublishedExperiment.censoredNull(n, rate, List.of(test));
    return new PaperRoute(statistic, finite(value), n, OptionalDouble.empty(), experiment, 0);
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(
          Kind.DATA,
          "The published statistic overflows in the unit of `x`. Rescale `x`, or use `form = \"invariant\"`.");
    }
    return value;
  }

  private static Cohort plain(Lifetimes data, String choice, String instead) {
    String problem = null;
    if (data.entersLate()) {
      problem = "late entry or split follow-up, Surv(start, stop, event)";
    } else if (data.adjusted()) {
      problem = "`adjust`";
    } else if (data.imprecise()) {
      problem = "left- or interval-censored times";
    } else if (data.units() > Lifetimes.MOST_ROWS) {
      problem = "`weights` that add up to more than 5,000,000 units";
    }
    if (problem != null) {
      throw new InputException(
          Kind.UNSUPPORTED, "%s does not support %s. Use %s.", choice, problem, instead);
    }
    return data.cohort();
  }
}
