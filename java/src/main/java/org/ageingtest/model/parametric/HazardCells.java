package org.ageingtest.model.parametric;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;

/**
 * The cells of age on which the {@link GoodnessOfFit} test holds its terms constant. An interval
 * between shared inspections is one cell, so the test has just the degrees of freedom that the
 * inspections leave.
 *
 * <p>The ages are those of a typical unit. With proportional hazards they are every unit's real
 * ages. Otherwise covariates rescale time, and each unit's ages are first converted.
 *
 * @param typical the fitted distribution of a unit with the mean linear predictor
 * @param edges the ends of the cells, in ascending order from 0
 * @param medianHazard the typical unit's cumulative hazard at the median failure
 * @param intervalsOverlap whether the intervals of the failures follow no common schedule
 */
record HazardCells(
    LifeDistribution typical, double[] edges, double medianHazard, boolean intervalsOverlap) {
  /**
   * The cells that cover the failures, evenly in log age. They move a normal score by about 0.03.
   */
  private static final int CELLS = 120;

  static HazardCells of(ParametricFit fit) {
    LifeDistribution typical = fit.typicalDistribution();
    Lifetimes data = onTypicalAges(fit, typical);
    Optional<Schedule> schedule = Schedule.of(data);
    Schedule inspections = schedule.orElse(new Schedule(new double[0], new double[0]));

    // The grid starts where the cumulative hazard is 1 / e of its value at the first failure.
    int firstFailure =
        IntStream.range(0, data.rows()).filter(data::failed).findFirst().orElseThrow();
    double firstHazard = typical.cumulativeHazard(0, data.time(firstFailure));
    double logStart = typical.logTimeToAccumulate(0, firstHazard / Math.E);
    double logSpan = Math.log(data.last()) - logStart;
    double[] grid =
        IntStream.range(0, Double.isFinite(logStart) ? CELLS : 0)
            .mapToDouble(k -> Math.exp(logStart + logSpan * k / CELLS))
            .filter(age -> inspections.step(age) < 0)
            .toArray();
    return new HazardCells(
        typical,
        Vectors.distinct(grid, inspections.edges(), new double[] {0, data.last()}),
        typical.cumulativeHazard(0, data.time(data.middle(data::failed))),
        schedule.isEmpty());
  }

  private static Lifetimes onTypicalAges(ParametricFit fit, LifeDistribution typical) {
    Lifetimes data = fit.frame().data();
    if (fit.family().proportionalHazards() || !data.adjusted()) {
      return data;
    }
    double etaPerLogTime = fit.family().etaPerLogTime(fit.likelihood().theta(fit.estimate()));
    double[] factors = new double[data.covariates().patterns()];
    for (int c = 0; c < factors.length; c++) {
      if (fit.frame().predictors().isLive(c)) {
        factors[c] = Math.exp((fit.linearPredictor(c) - typical.eta()) / etaPerLogTime);
      }
    }
    return data.times(factors);
  }
}
