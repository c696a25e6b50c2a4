package org.ageingtest.nonparametric;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.numeric.CumulativeHazard;
import org.ageingtest.numeric.Search;
import org.ageingtest.numeric.SpecialFunctions;
import org.ageingtest.numeric.StandardNormal;
import org.ageingtest.sample.Failures;
import org.ageingtest.sample.Lifetimes;

/**
 * Nonparametric confidence limits for the cumulative hazard, by the beta product procedure (Fay,
 * Brittain and Proschan 2013, "Pointwise confidence intervals for a survival distribution with
 * small samples or heavy censoring").
 *
 * <p>With y units at risk at each failure, survival is distributed as a product of independent
 * Beta(y, 1) variables. One beta distribution is matched to the mean and variance of that product.
 * Without censoring, the limits are those of Clopper and Pearson.
 *
 * <p>Each method takes the normal quantile z of its limit. It also takes the standard error that
 * estimating the units' weights adds to the log cumulative hazard, which is 0 for identical units.
 */
public final class BetaProduct {
  /**
   * If the second parameter b of a beta variable B is this many times its first, a, then -b log(1 -
   * B) is gamma with shape a to double precision. The beta function is unreliable out there.
   */
  private static final double GAMMA_LIMIT = 1e12;

  private final Lifetimes data;
  private final double[] weights;
  private final double survived;
  private final double lastKnownAge;

  /**
   * The failures, with each interval-censored one as early as possible, and as late as possible.
   */
  private final Failures earliest;

  private final Failures latest;

  /**
   * The moments of a product S of beta variables.
   *
   * @param complement 1 - mean, which is kept apart for accuracy
   * @param relativeVariance the variance divided by the squared mean
   */
  private record Moments(double mean, double complement, double relativeVariance) {
    /** Returns the moments of the product of Beta(y, 1) variables, with each y times a factor. */
    static Moments of(double[] atRisk, double factor) {
      double mean = 1;
      double complement = 0;
      double relativeVariance = 0;
      for (double weight : atRisk) {
        double y = factor * weight;
        complement += mean / (y + 1);
        mean *= y / (y + 1);
        relativeVariance += (1 + relativeVariance) / (y * (y + 2));
      }
      return new Moments(mean, complement, relativeVariance);
    }

    /** Returns the quantile of -log S at a normal score, with the weights' error in quadrature. */
    double hazardQuantile(double z, double weightError) {
      // The matching distribution of 1 - S is Beta(complement * size, mean * size).
      double size = complement / (mean * relativeVariance) - 1;
      if (complement == 0) {
        return 0;
      }
      if (!(size > 0 && Double.isFinite(size + weightError))) {
        return z > 0 ? Double.POSITIVE_INFINITY : 0;
      }
      double a = complement * size;
      double b = mean * size;
      double probability = StandardNormal.upperTail(-z);
      double logCentre = Math.log(complement < 0.5 ? -Math.log1p(-complement) : -Math.log(mean));
      DoubleUnaryOperator shortfall = log -> probability - hazardDistribution(Math.exp(log), a, b);
      double step = Math.min(1, Math.sqrt(relativeVariance) / Math.exp(logCentre));
      double distance = Search.root(shortfall, logCentre, step, -700, 7, 1e-9) - logCentre;
      double sign = weightError > 0 ? z : distance;
      return Math.exp(logCentre + Math.copySign(Math.hypot(distance, z * weightError), sign));
    }

    /** Returns P(-log S &le; hazard), where 1 - S is Beta(a, b). */
    private static double hazardDistribution(double hazard, double a, double b) {
      return b > GAMMA_LIMIT * Math.max(1, a)
          ? 1 - SpecialFunctions.gammaUpperTail(a, b * hazard)
          : SpecialFunctions.betaLowerTail(CumulativeHazard.failureProbability(hazard), a, b);
    }
  }

  /**
   * Prepares the limits for a unit of weight 1 that has survived to an age.
   *
   * @param weights each covariate pattern's relative hazard
   */
  public BetaProduct(Lifetimes data, double[] weights, double survived) {
    this.data = data;
    this.weights = weights;
    this.survived = survived;
    lastKnownAge = data.watchedFrom(survived);
    earliest = Failures.of(data, weights, survived, Failures.Bound.SHORT);
    boolean exact = data.units(i -> data.lower(i) < data.time(i)) == 0;
    latest = exact ? earliest : Failures.of(data, weights, survived, Failures.Bound.LONG);
  }

  /** Returns the failures of some exact lifetimes of the same units, reusing these if it can. */
  public Failures failuresOf(Lifetimes exact) {
    return exact == data ? latest : Failures.of(exact, weights, survived, Failures.Bound.LONG);
  }

  /** Returns the age past which nothing is known, because no unit was under observation. */
  public double lastKnownAge() {
    return lastKnownAge;
  }

  /** Returns the last age, up to a given one, by which a unit is known to have failed; else NaN. */
  public double lastFailureBy(double age) {
    int count = latest.by(age);
    return count > 0 ? latest.age()[count - 1] : Double.NaN;
  }

  /** Returns the lower limit of the cumulative hazard up to an age. */
  public double lowerLimitOfHazard(double age, double z, double weightError) {
    return hazardQuantile(Arrays.copyOf(latest.atRisk(), latest.by(age)), -z, weightError);
  }

  /**
   * Returns the upper limit of the cumulative hazard, which allows for one more failure at the age.
   * The limit at a later age holds at this one too. So if more units enter before the next failure,
   * the extra failure is counted where most are at risk, and the limit never falls with age.
   */
  public double upperLimitOfHazard(double age, double z, double weightError) {
    double working = weightKnownToBeWorking(age);
    if (data.entersLate()) {
      working = Math.max(working, weightKnownToBeWorking(busiestAgeFrom(age)));
    }
    if (working == 0 || Lifetimes.later(age, lastKnownAge)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] atRisk = Arrays.copyOf(earliest.atRisk(), earliest.by(age) + 1);
    atRisk[atRisk.length - 1] = working;
    return hazardQuantile(atRisk, z, weightError);
  }

  /** Returns the first age just after which the upper limit exceeds a given cumulative hazard. */
  public double lowerLimitOfAge(double hazard, double z, double weightError) {
    IntToDoubleFunction exitAge = k -> k == 0 ? survived : Math.max(survived, data.time(k - 1));
    DoublePredicate exceeds =
        age -> upperLimitOfHazard(Failures.after(age), z, weightError) > hazard;
    int row = Search.first(data.rows(), k -> exceeds.test(exitAge.applyAsDouble(k)));
    double to = exitAge.applyAsDouble(row);
    double from = exitAge.applyAsDouble(Math.max(0, row - 1));
    // The limit also moves where an interval starts, which may be between two exits.
    double[] starts =
        IntStream.range(0, data.rows())
            .mapToDouble(data::lower)
            .filter(age -> from < age && age < to)
            .sorted()
            .toArray();
    int start = Search.first(starts.length, k -> exceeds.test(starts[k]));
    return start < starts.length ? starts[start] : to;
  }

  /**
   * Returns the first age at which the lower limit exceeds a given cumulative hazard, or infinity.
   */
  public double upperLimitOfAge(double hazard, double z, double weightError) {
    double[] ages = latest.age();
    int first =
        Search.first(ages.length, j -> lowerLimitOfHazard(ages[j], z, weightError) > hazard);
    return first < ages.length ? ages[first] : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the quantile of -log S at a normal score. If units have unequal weights, a beta
   * distribution matches the product well only while S is not small. So the quantile is then found
   * for a unit so robust that its mean hazard Σ 1 / y is at most 1, and is scaled back.
   */
  private double hazardQuantile(double[] atRisk, double z, double weightError) {
    double factor = data.adjusted() ? Math.max(1, Arrays.stream(atRisk).map(y -> 1 / y).sum()) : 1;
    return factor * Moments.of(atRisk, factor).hazardQuantile(z, weightError);
  }

  /** Returns the age with the most weight at risk, from a given one until the next failure. */
  private double busiestAgeFrom(double age) {
    int next = earliest.by(age);
    double end =
        Math.min(lastKnownAge, next < earliest.age().length ? earliest.age()[next] : lastKnownAge);
    // The changes in the weight at risk. Each takes effect just after its age.
    NavigableMap<Double, Double> changes = new TreeMap<>();
    for (int i = data.firstRowFrom(age, row -> false); i < data.rows(); i++) {
      double weight = data.count(i) * weights[data.pattern(i)];
      if (data.entry(i) >= age && data.entry(i) < end) {
        changes.merge(data.entry(i), weight, Double::sum);
      }
      if (data.lower(i) >= age && data.lower(i) < end) {
        changes.merge(data.lower(i), -weight, Double::sum);
      }
    }
    double busiest = age;
    double gain = 0;
    double largestGain = 0;
    for (Map.Entry<Double, Double> change : changes.entrySet()) {
      gain += change.getValue();
      if (gain > largestGain) {
        largestGain = gain;
        busiest = Failures.after(change.getKey());
      }
    }
    return busiest;
  }

  private double weightKnownToBeWorking(double age) {
    double sum = 0;
    for (int i = data.rows() - 1; i >= 0 && !Lifetimes.later(age, data.time(i)); i--) {
      boolean exact = data.failed(i) && !data.intervalCensored(i);
      boolean working =
          exact ? Lifetimes.later(data.time(i), age) : !Lifetimes.later(age, data.lower(i));
      if (working && (data.entry(i) == 0 || Lifetimes.later(age, data.entry(i)))) {
        sum += data.count(i) * weights[data.pattern(i)];
      }
    }
    return sum;
  }
}
