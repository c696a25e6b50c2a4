package org.ageingtest.inference;

import org.ageingtest.sample.Rounding;

/**
 * How precisely the times were recorded, as one test or screen took them.
 *
 * @param rounding null unless it matters
 * @param corrected whether the rounding was corrected for
 * @param kept the share of the information in exact times that is left; null if they are exact
 * @param clustered whether times bunch off any regular grid
 */
public record Precision(Rounding rounding, boolean corrected, Double kept, boolean clustered) {
  public static Precision of(Prepared data, boolean corrected, Double kept) {
    return new Precision(corrected ? data.rounding() : null, corrected, kept, data.clustered());
  }
}
