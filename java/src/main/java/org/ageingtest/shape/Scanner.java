package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.inference.Limits;
import org.ageingtest.inference.Method;
import org.ageingtest.inference.NullModel;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.Quantile;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Sorter;
import org.ageingtest.sample.Spread;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Scan;

/** Runs the {@link Scan} on any number of groups. Those whose null law is the same share it. */
public final class Scanner {
  private static final Scan SCAN = new Scan();
  private static final int[] DEFAULT_REPLICATES = {9999, 1999, 999, 199};
  private static final int MOST_HELD = 2_000_000;

  /** Past this size the scan's null law no longer moves, and a larger sample borrows it. */
  private static final int SETTLED = 50_000;

  private final double level;
  private final OptionalInt asked;
  private final long seed;
  private final Simulator simulator;
  private final Map<Integer, double[]> held = new HashMap<>();
  private int simulated;

  /** The claims about one group, all of which hold together at the scanner's level. */
  public record Result(Shape shape, double pValue, int replicates, List<Change> changes) {}

  /** With no number of replicates, each group takes as many as fit in a few seconds. */
  public Scanner(double level, OptionalInt replicates, long seed, Simulator simulator) {
    Limits.require("level", level, 0.5, 0.999);
    replicates.ifPresent(count -> Limits.require("B", count, 1, Limits.SCREEN_REPLICATES));
    this.level = level;
    asked = replicates;
    this.seed = seed;
    this.simulator = simulator;
  }

  /** Empty if the intervals overlap, which leaves the order of the failures unknown. */
  public Optional<Result> run(Prepared data) {
    Lifetimes steps = data.fit(true).data();
    if (!Spread.possible(steps)) {
      return Optional.empty();
    }
    Cohort ages = data.ages(true);
    Batch sample = Spread.untied(ages);
    double[] law = nullLaw(data.nullModel(true));
    double observed = SCAN.of(sample);
    double p =
        (1.0 + (double) Arrays.stream(law).filter(value -> value >= observed).count())
            / (law.length + 1);
    double critical = law[Quantile.upper(1 - level, law.length).rank()];
    List<Change> changes = new ArrayList<>();
    if (observed > critical) {
      // Spreading moves failures within their intervals, so a claim covers these whole. A grid too
      // fine to matter is not shown.
      boolean corrected = data.curvesCorrected() || data.recorded().imprecise();
      Cohort shown = corrected ? ages : data.ages(false);
      boolean widen = corrected && !steps.adjusted();
      for (Scan.Claim run : Change.runs(SCAN.claims(sample, critical))) {
        double from = run.from() == 0 ? shown.start() : age(shown, run.from());
        double to = age(shown, run.to());
        changes.add(
            new Change(
                run.rises(),
                widen ? edge(steps, from, steps::lower) : from,
                widen ? edge(steps, to, steps::time) : to));
      }
    }
    return Optional.of(new Result(Shape.of(changes), p, law.length, changes));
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

  private double[] nullLaw(NullModel model) {
    double[] law = model.replayed() ? null : held.get(model.size());
    if (law == null) {
      Experiment experiment =
          model.borrowing(List.of(SCAN), asked.isPresent() ? Integer.MAX_VALUE : SETTLED);
      double budget = Method.BUDGET * (model.size() <= NullModel.LARGE ? 2 : 0.25);
      boolean precise = model.size() <= NullModel.LARGE && Method.precise(experiment);
      int affordable =
          Arrays.stream(DEFAULT_REPLICATES)
              .filter(count -> precise || count * experiment.cost() <= budget)
              .findFirst()
              .orElse(0);
      int replicates =
          asked.orElse(Math.max(affordable, (int) Math.ceil(10 / (1 - level) - 1.001)));
      simulator.progress().begin("Simulating the scan", experiment.cost() * replicates);
      law =
          simulator.values(
              experiment, Replicates.first(replicates, Replicates.seedFor(seed, -1, simulated++)));
      new Sorter().sort(law, null, 0, replicates);
      if (!model.replayed() && (held.size() + 1.0) * replicates <= MOST_HELD) {
        held.put(model.size(), law);
      }
    }
    return law;
  }
}
