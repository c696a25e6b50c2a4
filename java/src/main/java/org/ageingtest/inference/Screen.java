package org.ageingtest.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.replicate.FixedEnd;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Oldest;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * Several tests on the same simulated samples, with p-values adjusted for having tried them all by
 * the step-down minimum-p method of Westfall and Young (1993).
 *
 * @param rows one for each test, in the order asked
 * @param proxied the tests whose null law came from {@link Measure#largeSampleProxy}
 * @param rounding null unless the times are rounded coarsely enough to matter
 */
public record Screen(List<Row> rows, int replicates, List<String> proxied, Rounding rounding) {
  /** Above this size, a test that has a cheaper proxy is simulated through it. */
  private static final int LARGEST_EXACT = 500;

  /**
   * One test's result, or the reason why it was skipped.
   *
   * @param ageing whether the statistic lies in the upper half of its null law
   */
  public record Row(
      String test,
      Integer n,
      Double statistic,
      Double p,
      Double adjusted,
      Boolean ageing,
      String skipped) {}

  /** The number of replicates that keeps a screen of this size within seconds. */
  public static int defaultReplicates(int size) {
    if (size <= 5000) {
      return size <= 100 ? 49_999 : 9999;
    }
    return size <= 20_000 ? 1999 : 999;
  }

  public static Screen run(
      Lifetimes lifetimes,
      List<TestSpec> tests,
      Alternative alternative,
      int replicates,
      long seed,
      Simulator simulator) {
    Limits.require("B", replicates, 1, Limits.SCREEN_REPLICATES);
    int size = Spacings.count(lifetimes.testable());
    Map<TestSpec, Row> rows = new HashMap<>();
    List<TestSpec> run = new ArrayList<>();
    List<Observed> observed = new ArrayList<>();
    List<Statistic> simulated = new ArrayList<>();
    List<String> proxied = new ArrayList<>();
    for (TestSpec test : tests) {
      try {
        observed.add(Observed.of(lifetimes, test, Route.SPACINGS));
      } catch (InputException e) {
        // The data suit the other tests, so one that they are too few or too many for steps aside.
        rows.put(test, new Row(test.test().id(), null, null, null, null, null, e.getMessage()));
        continue;
      }
      run.add(test);
      int used = observed.get(observed.size() - 1).size();
      Optional<Statistic> proxy =
          test.measure().largeSampleProxy().filter(p -> used > LARGEST_EXACT);
      proxy.ifPresent(p -> proxied.add(test.test().id()));
      Statistic statistic = proxy.orElse(test.measure());
      simulated.add(used < size ? new Oldest(statistic, used) : statistic);
    }
    Experiment experiment = FixedEnd.orComplete(lifetimes.cohort(), simulated);
    simulator.progress().begin("Simulating the null laws", experiment.cost() * replicates);
    double[] values = simulator.values(experiment, Replicates.first(replicates, seed));
    MinimumP minimumP = new MinimumP(alternative, replicates);
    for (int t = 0; t < run.size(); t++) {
      minimumP.add(
          observed.get(t).value(), values, t * replicates, observed.get(t).statistic().tolerance());
    }
    double[] adjusted = minimumP.adjusted();
    for (int t = 0; t < run.size(); t++) {
      Observed one = observed.get(t);
      String id = run.get(t).test().id();
      rows.put(
          run.get(t),
          new Row(
              id, one.size(), one.value(), minimumP.raw(t), adjusted[t], minimumP.upper(t), null));
    }
    Rounding rounding = Rounding.of(lifetimes.cohort(), run).orElse(null);
    return new Screen(tests.stream().map(rows::get).toList(), replicates, proxied, rounding);
  }
}
