package org.ageingtest.published;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.NormalNull;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.SimulatedNull;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.KaplanMeier;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.CurveMeasure;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * A statistic by one of the papers' routes, which need exact times of identical units from age 0.
 *
 * @param limit its normal limit, where a paper prints a variance
 * @param experiment the simulation of its null distribution
 * @param plan the plan for so many replicates of that
 * @param assumedTail the share of the mean that lies past the follow-up
 */
public record PaperRoute(
    Statistic statistic,
    double value,
    Optional<NormalNull> limit,
    Experiment experiment,
    LongFunction<NullPlan> plan,
    double assumedTail) {
  /** One of the five measures, at the Kaplan-Meier curve. */
  public static PaperRoute kaplanMeier(Lifetimes lifetimes, TestSpec test) {
    if (!(test.measure() instanceof CurveMeasure measure)) {
      throw new InputException(
          Kind.UNSUPPORTED,
          "`censoring = \"km\"` does not support the classical test \"%s\". Use `censoring = \"spacings\"`.",
          test.test().id());
    }
    OptionalDouble age = measure.age();
    age.ifPresent(lifetimes::requireFailuresAbove);
    Lifetimes used = age.isPresent() ? lifetimes.residual(age.getAsDouble()) : lifetimes;
    Cohort cohort = plain(used, "`censoring = \"km\"`", "`censoring = \"spacings\"`");
    KaplanMeier curve = KaplanMeier.of(cohort);
    return new PaperRoute(
        measure,
        measure.evaluate(curve, new Scratch()),
        Optional.empty(),
        new KaplanMeierBootstrap(used, measure),
        replicates -> new NullPlan.Bootstrap(cohort.size(), replicates, Ending.OTHER),
        curve.tailMass() / curve.tailRate());
  }

  /** A paper's own statistic. */
  public static PaperRoute published(Lifetimes lifetimes, TestSpec test) {
    PublishedStatistic statistic = Papers.statistic(test);
    statistic.age().ifPresent(lifetimes::requireFailuresAbove);
    Cohort cohort = plain(lifetimes, "`form = \"published\"`", "`form = \"invariant\"`");
    int n = cohort.size();
    double rate = cohort.censored().units() / (double) cohort.failureCount();
    Experiment experiment = Papers.nullSamples(n, rate, List.of(test));
    double value = new PrintedValues(List.of(test), n).of(cohort)[0];
    if (!Double.isFinite(value)) {
      throw new InputException(
          Kind.DATA,
          "The published statistic overflows in the unit of `x`. Rescale `x`, or use `form = \"invariant\"`.");
    }
    String sample =
        String.format(
            Locale.ROOT,
            "%,d exponential lifetimes with mean 1%s",
            n,
            rate > 0 ? ", censored at random" : "");
    return new PaperRoute(
        statistic,
        value,
        rate > 0 ? Optional.empty() : Optional.of(printedLimit(statistic, cohort)),
        experiment,
        replicates -> new NullPlan.Prescribed(n, replicates, sample),
        0);
  }

  /** Some printed variances are wrong, so the null is simulated unless the user says otherwise. */
  public SimulatedNull simulate(Control control, long seed, Simulator simulator) {
    NullPlan chosen = plan.apply(control.affordable(experiment.cost()));
    return SimulatedNull.of(chosen, experiment, List.of(statistic), seed, simulator).get(0);
  }

  private static NormalNull printedLimit(PublishedStatistic statistic, Cohort cohort) {
    double variance = statistic.printedVariance(cohort) / cohort.size();
    return new NormalNull(new NullPlan.NormalLimit(cohort.size()), 0, Math.sqrt(variance));
  }

  private static Cohort plain(Lifetimes data, String choice, String instead) {
    String problem = null;
    if (data.entersLate()) {
      problem = "late entry, split follow-up, or `ages` that start after 0";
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
