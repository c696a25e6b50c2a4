package org.ageingtest.life;

import java.util.List;
import org.ageingtest.fit.Estimate;

/** What one model, or none, says of the life of one kind of unit that has survived to some age. */
interface LifeLaw {
  /** The age by which each share has failed. An estimate that the data do not reach is NaN. */
  List<Estimate> ages(double[] shares);

  /** The chance of surviving to each age. */
  List<Estimate> survivals(double[] ages);

  /** The mean age at failure. */
  Estimate mean();

  /** The estimates alone of the cumulative hazard up to some ascending ages. */
  double[] hazards(double[] ages);

  /** The same of survival to one age. */
  default double alive(double age) {
    return Math.exp(-hazards(new double[] {age})[0]);
  }

  /** Ascending ages, from the first, between which the estimate is as good as straight. */
  double[] knots();
}
