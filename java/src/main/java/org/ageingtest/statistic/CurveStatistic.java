package org.ageingtest.statistic;

import org.ageingtest.sample.KaplanMeier;

/** A statistic that can also be evaluated at a Kaplan-Meier curve. */
public interface CurveStatistic extends Statistic {
  double evaluate(KaplanMeier curve, Scratch scratch);
}
