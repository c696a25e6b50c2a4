package org.ageingtest.model.parametric;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.Start;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.numeric.IterationLimit;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

/**
 * A small summary of a large sample, on which any family can be fitted quickly. It has two uses. It
 * shows which families are not worth fitting to the real data. And a family that has several local
 * maxima is searched here, so that only the best of them need be refined on the real data. Every
 * reported fit is to the real data.
 *
 * <p>It is made in two steps. Each unit's ages are converted to those of the typical unit, by the
 * covariate effects of the Weibull fit. Rows whose ages are then nearly equal are merged into one
 * row, which has their mean ages and their total count. The error in the log likelihood is of the
 * second order in the size of those cells.
 */
final class CoarseSample {
  /** A sample with no more rows than this is quick to fit as it is. */
  private static final int FEW_ROWS = 2000;

  /**
   * A cell spans this much of the log age, so that a component with the steepest allowed shape, 20,
   * cannot single out one cell. Above a Weibull shape k of 4, it spans 0.1 / k.
   */
  private static final double AGE_STEP = 0.025;

  /** A cell spans this much of the logit of the ratio of a row's earlier age to its later one. */
  private static final double RATIO_STEP = 0.25;

  private final ParametricFit weibull;
  private final ParametricModels fits;

  /** The rows that are merged: their status, and the rounded values of their three coordinates. */
  private record Cell(boolean failed, long logTime, long lowerRatio, long entryRatio) {}

  /** The units in one cell, and the sums over them of the three coordinates. */
  private static final class Sums {
    int units;
    double logTime;
    double lowerRatio;
    double entryRatio;
  }

  private CoarseSample(ParametricFit weibull) {
    this.weibull = weibull;
    fits = ParametricModels.unscreened(ModelFrame.of(merged(weibull), weibull.frame().standIns()));
  }

  /** Returns the summary of a Weibull fit's data; empty if they are few, or it has no estimate. */
  static Optional<CoarseSample> of(ParametricFit weibull) {
    boolean isLarge = weibull.frame().data().rows() > FEW_ROWS && weibull.status().hasEstimate();
    return (isLarge ? Optional.of(new CoarseSample(weibull)) : Optional.<CoarseSample>empty())
        .filter(coarse -> coarse.fit(Families.WEIBULL).status().hasEstimate());
  }

  /**
   * Returns a generous guess at the most log likelihood that a family could gain over the Weibull
   * on the real data. It is a heuristic: the gain on this summary is raised by half of its size, by
   * 1 for the merging, and by 1/2 for each coefficient, which is the mean gain from fitting one.
   * Were it too low, a supported family would be missed.
   */
  double mostGain(SurvivalFamily family) {
    double gain = fit(family).logLikelihood() - fit(Families.WEIBULL).logLikelihood();
    return gain + Math.abs(gain) / 2 + 1 + (weibull.frame().predictors().parameters() - 1) / 2.0;
  }

  /**
   * Returns the family's highest maxima on this summary, as starts for the real data. The family
   * must rescale time by its linear predictor.
   */
  List<Start> starts(SurvivalFamily family) {
    ParametricFit coarse = fit(family);
    LifeDistribution typical = weibull.typicalDistribution();
    double shape = typical.theta(0);
    double logUnitRatio = Math.log(typical.scale().unit() / coarse.likelihood().scale().unit());
    List<Start> starts = new ArrayList<>();
    for (double[] maximum : coarse.highestMaxima()) {
      double[] theta = coarse.likelihood().theta(maximum);
      double eta = maximum[coarse.likelihood().layout().intercept(0)];
      // A unit whose Weibull linear predictor exceeds the typical one by d ages faster, by the
      // factor exp(d / shape). The two fits also measure age in different units. Both add to the
      // log age, and so add etaPerLogTime times as much to the family's linear predictor.
      double perLogTime = family.etaPerLogTime(theta);
      double shift = eta + perLogTime * (logUnitRatio - typical.eta() / shape);
      starts.add(new Start(theta, Start.Basis.WEIBULL, perLogTime / shape, shift));
    }
    return starts;
  }

  /** A search that does not converge here still gives a start, so it is not reported. */
  private ParametricFit fit(SurvivalFamily family) {
    IterationLimit.runWithListener(warning -> {}, () -> fits.fit(family));
    return fits.fit(family);
  }

  /**
   * Merges the rows. A row's coordinates are log(time), logit(lower / time) and logit(entry /
   * lower). The logit is infinite for an exact time, or an age of 0, so such rows stay apart.
   */
  private static Lifetimes merged(ParametricFit weibull) {
    Lifetimes data = weibull.frame().data();
    LifeDistribution typical = weibull.typicalDistribution();
    double[] factors = AgeBins.timeFactors(weibull, typical);
    double ageStep = AGE_STEP / Math.max(1, typical.theta(0) / 4);
    double observedFraction = weibull.observedFraction();
    Map<Cell, Sums> cells = new LinkedHashMap<>();
    for (int i = 0; i < data.rows(); i++) {
      double exit = data.time(i);
      // A survivor whose time was rounded counts as censored at its fitted place in the interval.
      if (data.withdrawn(i)) {
        exit = data.lower(i) + observedFraction * (data.time(i) - data.lower(i));
      }
      double lower = data.failed(i) ? data.lower(i) : exit;
      double logTime = Math.log(exit * factors[data.pattern(i)]);
      // A row of age 0, or one that the fit leaves out, adds nothing to the likelihood.
      if (Double.isFinite(logTime)) {
        double lowerRatio = logit(lower, exit);
        double entryRatio = logit(data.entry(i), lower);
        Cell cell =
            new Cell(
                data.failed(i),
                Math.round(logTime / ageStep),
                Math.round(lowerRatio / RATIO_STEP),
                Math.round(entryRatio / RATIO_STEP));
        Sums sums = cells.computeIfAbsent(cell, any -> new Sums());
        sums.units += data.count(i);
        sums.logTime += data.count(i) * logTime;
        sums.lowerRatio += data.count(i) * lowerRatio;
        sums.entryRatio += data.count(i) * entryRatio;
      }
    }
    Rows rows = new Rows(cells.size());
    cells.forEach(
        (cell, sums) -> {
          double time = Math.exp(sums.logTime / sums.units);
          double lower = time / (1 + Math.exp(-sums.lowerRatio / sums.units));
          double entry = lower / (1 + Math.exp(-sums.entryRatio / sums.units));
          rows.add(entry, lower, time, cell.failed, sums.units, 0);
        });
    return Lifetimes.complete(1).with(rows);
  }

  /** Returns the logit of one age as a fraction of a later one. */
  private static double logit(double earlier, double later) {
    if (earlier == 0 || earlier >= later) {
      return earlier == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Math.log(earlier / (later - earlier));
  }
}
