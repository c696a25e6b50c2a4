package org.ageingtest.published;

/** A published statistic whose paper also gives a version for right-censored data. */
public interface CensoredStatistic extends PublishedStatistic {
  double evaluate(PrintedCurve curve);
}
