package org.ageingtest.nulls;

import org.ageingtest.model.cox.CoxWeightErrors;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Tally;
import org.ageingtest.statistic.Statistic;

/**
 * All that the choice of a null distribution depends on.
 *
 * @param endBias a bound on how far the study's end moves a statistic, in standard deviations
 * @param drawingCost the work of drawing the study once more, as in {@link Statistic#cost}
 * @param roughness that of the {@link CoxWeightErrors}; infinite if there are none to draw
 */
public record Facts(
    int spacings,
    Ending ending,
    double endBias,
    Rates rates,
    double drawingCost,
    double roughness) {
  public Facts(int spacings, Ending ending, double endBias, Rates rates, double drawingCost) {
    this(spacings, ending, endBias, rates, drawingCost, Double.POSITIVE_INFINITY);
  }

  /** How a study ended. */
  public enum Ending {
    /** Every unit that was left had reached one and the same age. */
    FIXED_AGE,
    /** Each unit left at its only inspection, and the statistic is a mean over imputed times. */
    ONE_INSPECTION,
    OTHER
  }

  /** The constant hazards of the null hypothesis. */
  public enum Rates {
    /** The units are identical, and no statistic depends on their one rate. */
    ONE,
    /** Rates were fitted to units that differ, which shifts and narrows a statistic at any size. */
    FITTED
  }

  /**
   * Returns whether the statistic behaves as it does on a complete exponential sample, apart from
   * any bias from the end of the study.
   */
  boolean likeCompleteSample() {
    return rates == Rates.ONE && ending != Ending.ONE_INSPECTION;
  }

  /** Returns how many samples a statistic is evaluated on, for each simulated study. */
  int samplesPerStudy() {
    return ending == Ending.ONE_INSPECTION ? MeanOverImputations.IMPUTATIONS : 1;
  }

  /** A complete sample of identical units. */
  public static Facts complete(int n) {
    return new Facts(n, Ending.OTHER, 0, Rates.ONE, 0);
  }

  /**
   * There is no bias if no unit is censored other than at the last failure. Otherwise, with m
   * failures that are a share f of the units, it is up to about -log(1 - f) / sqrt(m).
   */
  public static double endBias(Cohort cohort) {
    Tally censored = cohort.censored();
    int failures = cohort.failureCount();
    double last = cohort.failure(failures - 1);
    if (censored.length() == 0 || (censored.time(0) == last && censored.last() == last)) {
      return 0;
    }
    return -Math.log1p(-failures / (double) cohort.size()) / Math.sqrt(failures);
  }
}
