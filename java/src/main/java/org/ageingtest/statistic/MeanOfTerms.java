package org.ageingtest.statistic;

/**
 * A statistic that is the mean, over a sample of mean 1, of one smooth function of each lifetime.
 */
public interface MeanOfTerms extends Statistic {
  double term(double y);
}
