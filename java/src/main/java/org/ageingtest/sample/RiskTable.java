package org.ageingtest.sample;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The weighted units at risk in each of some consecutive stretches of age, as their mean number
 * over the stretch. Follow-up is given in places: stretch j covers those from j to j + 1.
 */
public final class RiskTable {
  /**
   * The units that leave in each stretch, less those that enter, and the parts of it that they
   * pass.
   */
  private final double[] leaving;

  private final double[] parts;

  /** A table with room for so many stretches. */
  public RiskTable(int stretches) {
    leaving = new double[stretches + 1];
    parts = new double[stretches + 1];
  }

  /** The place of an age among the ascending edges of the stretches, or of the nearest edge. */
  public static double place(double[] edges, double age) {
    int found = Arrays.binarySearch(edges, age);
    if (found >= 0 || ~found == 0 || ~found == edges.length) {
      return found >= 0 ? found : Math.max(0, ~found - 1);
    }
    return ~found - 1 + (age - edges[~found - 1]) / (edges[~found] - edges[~found - 1]);
  }

  /** The stretch that holds a place, or ends at it. */
  public static int stretch(double place) {
    int whole = (int) place;
    return whole == place && whole > 0 ? whole - 1 : whole;
  }

  /** The mean number at risk between some edges, of rows that are known to have worked. */
  public static double[] of(Columns rows, double[] edges, IntToDoubleFunction weight) {
    RiskTable table = new RiskTable(edges.length - 1);
    for (int i = 0; i < rows.rows(); i++) {
      double units = rows.count(i) * weight.applyAsDouble(rows.pattern(i));
      table.add(place(edges, rows.entry(i)), place(edges, rows.lower(i)), units);
    }
    return table.drain(new double[edges.length - 1], edges.length - 1);
  }

  /** Adds units that are at risk between two places. */
  public void add(double from, double to, double units) {
    leave(to, units);
    if (from > 0) {
      leave(from, -units);
    }
  }

  /** Writes the mean numbers at risk in the first so many stretches, and empties the table. */
  public double[] drain(double[] out, int stretches) {
    double through = leaving[stretches];
    for (int j = stretches - 1; j >= 0; j--) {
      out[j] = through + parts[j];
      through += leaving[j];
    }
    Arrays.fill(leaving, 0);
    Arrays.fill(parts, 0);
    return out;
  }

  private void leave(double place, double units) {
    int stretch = (int) place;
    leaving[stretch] += units;
    parts[stretch] += units * (place - stretch);
  }
}
