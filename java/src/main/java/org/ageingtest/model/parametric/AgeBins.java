package org.ageingtest.model.parametric;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Predictors;
import org.ageingtest.sample.Schedule;

/**
 * A partition of age into bins. The {@link GoodnessOfFit} test takes its terms as constant within
 * each bin, so that their integrals over age are sums. An interval between common inspections is
 * one bin, because the data say nothing of the hazard's shape within it. So three intervals leave a
 * two-parameter model one degree of freedom, and two leave none.
 *
 * <p>The ages are those of a typical unit. With proportional hazards they are every unit's real
 * ages. Otherwise covariates rescale time, and each unit's ages are first converted.
 *
 * @param typical the fitted distribution of a unit with the mean linear predictor
 * @param edges the ends of the bins, in ascending order from 0
 * @param medianHazard the typical unit's cumulative hazard at the median failure
 * @param intervalsOverlap whether the intervals of the failures follow no common schedule
 */
record AgeBins(
    LifeDistribution typical, double[] edges, double medianHazard, boolean intervalsOverlap) {
  /**
   * The number of bins, which are equally wide in log age. Using these in place of continuous terms
   * changes the test's z statistic by about 0.03.
   */
  private static final int BINS = 120;

  static AgeBins of(ParametricFit fit) {
    LifeDistribution typical = fit.typicalDistribution();
    Lifetimes data = fit.frame().data();
    boolean realAges = fit.family().proportionalHazards() || !data.adjusted();
    double[] factors = realAges ? data.covariates().ones() : timeFactors(fit, typical);
    Optional<Schedule> schedule =
        Schedule.of(realAges || !data.intervalCensored() ? data : data.times(factors));
    Schedule inspections = schedule.orElse(new Schedule(new double[0], new double[0]));
    IntToDoubleFunction age = row -> data.time(row) * factors[data.pattern(row)];
    double lastAge = IntStream.range(0, data.rows()).mapToDouble(age).max().orElseThrow();
    DoubleUnaryOperator failureQuantile =
        FailureQuantiles.of(data, row -> factors[data.pattern(row)] > 0, age);
    // The grid starts where the cumulative hazard is 1 / e of its value at the first failure.
    double firstHazard = typical.cumulativeHazard(0, failureQuantile.applyAsDouble(0));
    double logStart = typical.logTimeToAccumulate(0, firstHazard / Math.E);
    double logSpan = Math.log(lastAge) - logStart;
    double[] grid =
        IntStream.range(0, Double.isFinite(logStart) ? BINS : 0)
            .mapToDouble(k -> Math.exp(logStart + logSpan * k / BINS))
            .filter(edge -> inspections.step(edge) < 0)
            .toArray();
    return new AgeBins(
        typical,
        Vectors.distinct(grid, inspections.edges(), new double[] {0, lastAge}),
        typical.cumulativeHazard(0, failureQuantile.applyAsDouble(0.5)),
        schedule.isEmpty());
  }

  /**
   * Returns the factor that converts each pattern's ages to those of the typical unit, or 0 for a
   * pattern that the fit leaves out.
   */
  static double[] timeFactors(ParametricFit fit, LifeDistribution typical) {
    double etaPerLogTime = fit.family().etaPerLogTime(fit.likelihood().theta(fit.estimate()));
    double[] eta = fit.likelihood().layout().linearPredictors(fit.estimate());
    Predictors predictors = fit.frame().predictors();
    double[] factors = new double[eta.length];
    Arrays.setAll(
        factors,
        c -> predictors.isLive(c) ? Math.exp((eta[c] - typical.eta()) / etaPerLogTime) : 0);
    return factors;
  }
}
