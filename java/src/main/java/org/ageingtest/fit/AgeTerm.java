package org.ageingtest.fit;

import org.ageingtest.distribution.LifeDistribution;
import org.ageingtest.distribution.LifeDistribution.Gompertz;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.numeric.Chance;
import org.ageingtest.sample.Lifetimes;

/**
 * The function y of age in which a model's log hazard is linear, with slope k. It is centred and
 * scaled by the failures, so that a search takes the same steps in any unit of time.
 *
 * @param origin the age at which y is 0, or for the Weibull, its logarithm
 * @param unit the Gompertz model's unit of age
 */
record AgeTerm(HazardModel model, double origin, double unit) {
  static AgeTerm of(Lifetimes data, HazardModel model) {
    double start = data.start();
    double mean = 0;
    for (int i = 0; i < data.rows(); i++) {
      if (data.failed(i)) {
        double age = model == HazardModel.WEIBULL ? Math.log(data.time(i)) : data.time(i) - start;
        mean += age * (data.count(i) / (double) data.failures());
      }
    }
    return model == HazardModel.WEIBULL
        ? new AgeTerm(model, mean, 1)
        : new AgeTerm(model, start + mean, mean > 0 ? mean : data.last());
  }

  boolean weibull() {
    return model == HazardModel.WEIBULL;
  }

  /** The slope at a point of the working scale, on which 0 is a constant hazard. */
  double slope(double working) {
    return weibull() ? Math.exp(working) : 2 * Math.sinh(working);
  }

  /** The change of the slope that is one unit of the working scale. */
  double stride(double k) {
    return weibull() ? k : Math.hypot(2, k);
  }

  LifeDistribution baseline(double k) {
    return weibull() ? new Weibull(k, origin) : new Gompertz(k / unit, origin, 1 / unit);
  }

  /** The part of the log hazard that age does not change, and its two derivatives in the slope. */
  double[] level(double k) {
    return weibull() ? new double[] {Math.log(k), 1 / k, -1 / k / k} : new double[3];
  }

  /** Writes the cumulative hazard between two ages, its two derivatives, and y at the second. */
  void accumulate(double k, double from, double to, double[] out) {
    if (weibull()) {
      double last = to > 0 ? Math.log(to) - origin : 0;
      double first = from > 0 ? Math.log(from) - origin : 0;
      double whole = to > 0 ? Math.exp(k * last) : 0;
      double before = from > 0 ? Math.exp(k * first) : 0;
      out[0] = whole - before;
      out[1] = whole * last - before * first;
      out[2] = whole * last * last - before * first * first;
      out[3] = last;
      return;
    }
    // The derivatives are moments of y under the hazard, which is an exponential cut at both ends.
    double width = (to - from) / unit;
    double z = Math.abs(k) * width;
    double chance = Chance.of(z);
    double highest = ((k > 0 ? to : from) - origin) / unit;
    double share = z < 0.1 ? Chance.meanShare(z) : 1 / z + 1 - 1 / chance;
    double spread = z < 0.1 ? 1.0 / 12 - z * z / 240 : 1 / z / z - (1 - chance) / chance / chance;
    double mean = highest + (k > 0 ? -share : share) * width;
    out[0] = Math.exp(k * highest) * (z > 0 ? chance / Math.abs(k) : width);
    out[1] = out[0] * mean;
    out[2] = out[0] * (mean * mean + spread * width * width);
    out[3] = (to - origin) / unit;
  }
}
