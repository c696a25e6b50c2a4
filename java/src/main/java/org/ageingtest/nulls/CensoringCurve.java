package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Lifetimes;

/**
 * The Kaplan-Meier curve of the censoring times, on the scale of time since entry. A unit that
 * failed draws from it the time at which it would have been censored, given that this came no
 * earlier than its failure. The mass that the curve leaves over means never.
 */
final class CensoringCurve {
  private final double[] times;

  /** The probability of escaping the first k of the times. */
  private final double[] escape;

  /** Where the search for a level of escape starts, for equal slices of the levels. */
  private final int[] guide;

  /** For each row, the first of the times that is not before its end. */
  private final int[] firstOpen;

  /** The curve of the rows' times since entry, multiplied by their scale. */
  CensoringCurve(Lifetimes data) {
    double scale = data.scale();
    double[] spans = new double[data.rows()];
    Arrays.setAll(spans, i -> (data.time(i) - data.entry(i)) * scale);
    int[] rows = new Sorter().order(spans);
    DoubleStream.Builder found = DoubleStream.builder();
    DoubleStream.Builder levels = DoubleStream.builder().add(1);
    firstOpen = new int[rows.length];
    int atRisk = data.units();
    int rank = 0;
    double level = 1;
    for (int i = 0; i < rows.length; ) {
      double span = spans[i];
      int censored = 0;
      for (; i < rows.length && !Lifetimes.later(spans[i], span); i++) {
        firstOpen[rows[i]] = rank;
        censored += data.failed(rows[i]) ? 0 : data.count(rows[i]);
        atRisk -= data.count(rows[i]);
      }
      if (censored > 0) {
        level *= atRisk / (double) (atRisk + censored);
        found.add(span);
        levels.add(level);
        rank++;
      }
    }
    times = found.add(Double.POSITIVE_INFINITY).build().toArray();
    escape = levels.add(0).build().toArray();
    guide = new int[Math.max(4 * times.length, Math.min(1 << 12, 32 * times.length)) + 1];
    rank = 0;
    for (int slice = guide.length - 1; slice >= 0; slice--) {
      while (escape[rank + 1] >= (slice + 1.0) / (guide.length - 1)) {
        rank++;
      }
      guide[slice] = rank;
    }
  }

  /** The distinct censoring times, and last infinity. They must not be changed. */
  double[] times() {
    return times;
  }

  /** The rank of a censored row's time. */
  int rank(int row) {
    return firstOpen[row];
  }

  /** The censoring time of a failed row, for a uniform draw. */
  double draw(int row, double uniform) {
    return times[drawRank(row, uniform)];
  }

  int drawRank(int row, double uniform) {
    double level = uniform * escape[firstOpen[row]];
    int rank = Math.max(firstOpen[row], guide[(int) (level * (guide.length - 1))]);
    while (level < escape[rank + 1]) {
      rank++;
    }
    return rank;
  }
}
