package org.ageingtest.distribution;

import org.ageingtest.numeric.Chance;
import org.apache.commons.math3.special.Gamma;

/** A distribution of lifetimes whose hazard has a closed form. */
public sealed interface LifeDistribution {
  /** The parameter that says how fast the hazard changes. */
  double shape();

  /** The integral of the hazard between two ages. */
  double cumulativeHazard(double from, double to);

  /** It is linear in age and log age, so that their means give its mean over any failures. */
  double logHazard(double age, double logAge);

  /** The distribution whose hazard is this one's times the exponential of a number. */
  LifeDistribution times(double logFactor);

  /** The cumulative hazard is (age / scale)^shape. */
  record Weibull(double shape, double logScale) implements LifeDistribution {
    public double cumulativeHazard(double age) {
      return age == 0 ? 0 : Math.exp(shape * (Math.log(age) - logScale));
    }

    @Override
    public double cumulativeHazard(double from, double to) {
      return from == to ? 0 : cumulativeHazard(to) - cumulativeHazard(from);
    }

    @Override
    public double logHazard(double age, double logAge) {
      return Math.log(shape) - logScale + (shape - 1) * (logAge - logScale);
    }

    @Override
    public Weibull times(double logFactor) {
      return new Weibull(shape, logScale - logFactor / shape);
    }

    /** The logarithm of the age at which the cumulative hazard reaches a value. */
    public double logAge(double cumulativeHazard) {
      return logScale + Math.log(cumulativeHazard) / shape;
    }

    /** That of the mean age at failure of the units that have survived to an age. */
    public double logMean(double survived) {
      double past = cumulativeHazard(survived);
      double a = 1 + 1 / shape;
      // Far in the tail the incomplete gamma function underflows, and its leading terms serve.
      return past > 500
          ? Math.log(survived) - Math.log1p(-(a - 1) / (past + 1))
          : logScale + past + Gamma.logGamma(a) + Math.log(Gamma.regularizedGammaQ(a, past));
    }
  }

  /** The log hazard is linear in age, with this rate at the origin. A slope of 0 is exponential. */
  record Gompertz(double slope, double origin, double rate) implements LifeDistribution {
    @Override
    public double shape() {
      return slope;
    }

    @Override
    public double cumulativeHazard(double from, double to) {
      if (slope == 0) {
        return rate * (to - from);
      }
      double highest = Math.exp(slope * ((slope > 0 ? to : from) - origin));
      return highest * Chance.of(Math.abs(slope) * (to - from)) * (rate / Math.abs(slope));
    }

    @Override
    public double logHazard(double age, double logAge) {
      return Math.log(rate) + slope * (age - origin);
    }

    @Override
    public Gompertz times(double logFactor) {
      return new Gompertz(slope, origin, rate * Math.exp(logFactor));
    }
  }
}
