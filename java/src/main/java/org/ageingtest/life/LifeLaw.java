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

  /** The estimates alone of survival to some ascending ages. */
  double[] curve(double[] ages);
}
