package org.ageingtest.inference;

import java.util.List;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Spacings;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.replicate.NullExperiment;
import org.ageingtest.simulation.replicate.Repeats;
import org.ageingtest.simulation.replicate.Replay;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Rescaled;
import org.ageingtest.statistic.Statistic;

/**
 * The one place that chooses the null law for a sample's spacings: that of a complete sample, or a
 * {@link Replay} of the study.
 */
public final class NullModel {
  /** Past this size, {@link #quickly} gives up some precision for time. */
  public static final int LARGE = 5000;

  private final ConstantHazards fit;
  private final int size;
  private final boolean replayed;
  private Replay replay;

  /** The null law for exact lifetimes, whose residuals are given. */
  public NullModel(ConstantHazards fit, Cohort residuals) {
    this.fit = fit;
    size = Spacings.count(residuals);
    replayed = adjusted() || Replay.needed(residuals);
  }

  /** The number of spacings. */
  public int size() {
    return size;
  }

  public boolean replayed() {
    return replayed;
  }

  /** Whether rates were fitted to unlike units, which shifts and narrows the law at any size. */
  boolean adjusted() {
    return fit.data().adjusted();
  }

  boolean hasFixedEnd() {
    return replayed && replay().hasFixedEnd();
  }

  public Experiment experiment(List<Statistic> statistics) {
    return replayed
        ? new Repeats(replay(), statistics, size)
        : NullExperiment.fastest(size, statistics);
  }

  /** The default replicates for several statistics at once. */
  public int replicates() {
    if (size <= LARGE) {
      return Method.PRECISE;
    }
    return replayed ? 999 : 1999;
  }

  /**
   * As {@link #experiment}, for a default call, whose time must not grow with the data. A large
   * complete sample borrows the rescaled law of a smaller one.
   */
  Experiment quickly(List<Statistic> statistics) {
    return borrowing(statistics, LARGE);
  }

  /** As {@link #quickly}, for statistics whose law settles only at a larger size. */
  public Experiment borrowing(List<Statistic> statistics, int largest) {
    return replayed || size <= largest
        ? experiment(statistics)
        : NullExperiment.fastest(largest, Rescaled.all(statistics, size));
  }

  /** The normal limit, which a pilot estimates if rates were fitted to unlike units. */
  NormalLaw normalLaw(Measure measure, Simulator simulator) {
    return adjusted()
        ? NormalLaw.estimated(pilot(experiment(List.of(measure.simulated(size))), simulator))
        : NormalLaw.known(measure.nullSd(size));
  }

  /** The simulated law of one statistic. */
  Scores scores(Statistic statistic, TestOptions options, Simulator simulator) {
    Experiment experiment = quickly(List.of(statistic));
    int replicates = (int) Math.max(Scores.FEWEST, Math.min(Scores.MOST, options.replicates()));
    simulator.progress().begin("Simulating the null law", experiment.cost() * replicates);
    return Scores.of(simulator.values(experiment, Replicates.first(replicates, options.seed())));
  }

  /** As many replicates as fit the budget, up to 999, from which to estimate a normal law. */
  static double[] pilot(Experiment experiment, Simulator simulator) {
    int replicates = (int) Math.max(30, Math.min(999, Method.BUDGET / 2 / experiment.cost()));
    simulator.progress().begin("Replaying the study", experiment.cost() * replicates);
    return simulator.values(experiment, Replicates.first(replicates, 0));
  }

  private Replay replay() {
    if (replay == null) {
      replay = new Replay(fit);
    }
    return replay;
  }
}
