package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.Times;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Multiscale;

/**
 * Tests for rises and falls of the hazard with the {@link Multiscale} statistic, group by group.
 */
public final class MultiscaleTest {
  private static final Multiscale STATISTIC = new Multiscale();

  private final double level;
  private final Nulls nulls;

  /** The claims about one group, all of which hold together at the test's level. */
  public record Result(Shape shape, double pValue, NullPlan plan, List<Change> changes) {}

  public MultiscaleTest(double level, Control control, long seed, Simulator simulator) {
    requireLevel(level);
    this.level = level;
    // A seed of its own, so that a screen's tests and its headline share no samples.
    nulls = new Nulls(control.reaching(1 - level), Replicates.seedFor(seed, -1, 0), simulator);
  }

  /** Refuses a confidence that claims, and bands, cannot have. */
  public static void requireLevel(double level) {
    Limits.require("level", level, 0.5, 0.999);
  }

  /** Empty if the intervals overlap, which leaves the order of the failures unknown. */
  public Optional<Result> run(Prepared data) {
    Lifetimes steps = data.fit(Times.AS_STEPS).data();
    if (!Spread.possible(steps)) {
      return Optional.empty();
    }
    Cohort ages = data.ages(Times.AS_STEPS);
    Batch sample = Spread.untied(ages);
    NullDistribution distribution = nulls.of(data.hypothesis(Times.AS_STEPS), STATISTIC);
    double observed = STATISTIC.of(sample);
    double critical = distribution.critical(1 - level);
    List<Change> changes = new ArrayList<>();
    if (observed > critical) {
      // Spreading moves failures within their intervals, so a claim covers these whole. A grid too
      // fine to matter is not shown.
      boolean corrected = data.timesForCurves() == Times.AS_STEPS || data.recorded().imprecise();
      Cohort shown = corrected ? ages : data.ages(Times.AS_RECORDED);
      boolean widen = corrected && !steps.adjusted();
      for (Multiscale.Claim run : Change.runs(STATISTIC.claims(sample, critical))) {
        double from = run.from() == 0 ? shown.start() : age(shown, run.from());
        double to = age(shown, run.to());
        changes.add(
            new Change(
                run.rises(),
                widen ? edge(steps, from, steps::lower) : from,
                widen ? edge(steps, to, steps::time) : to));
      }
    }
    return Optional.of(
        new Result(
            Shape.of(changes), distribution.tails(observed).upper(), distribution.plan(), changes));
  }

  private static double age(Cohort cohort, int failure) {
    return failure > cohort.failureCount() ? cohort.last() : cohort.failure(failure - 1);
  }

  /** One end of the interval that holds an age, or the age itself. */
  private static double edge(Lifetimes data, double age, IntToDoubleFunction end) {
    return IntStream.range(0, data.rows())
        .filter(i -> data.lower(i) < age && age < data.time(i))
        .mapToDouble(end)
        .findFirst()
        .orElse(age);
  }
}
