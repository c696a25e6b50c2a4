package org.ageingtest.sample;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Interrupts;

/**
 * What tells units apart. Units that agree in stratum and every covariate form a pattern, and the
 * patterns of a stratum are numbered together.
 *
 * @param columns each covariate's value in each pattern
 * @param starts the first pattern of each stratum, and last the number of patterns
 */
public record Covariates(double[][] columns, int[] starts) {
  /** One pattern. */
  public static final Covariates NONE = new Covariates(new double[0][], new int[] {0, 1});

  /** Values this close, as a share of their range, differ only by the rounding of a basis. */
  private static final double GRAIN = 1e-12;

  /**
   * Finds the patterns of some rows.
   *
   * @param values each covariate's finite value in each row
   * @param stratum any code for each row's stratum, or null for one stratum
   * @param pattern filled with each row's pattern
   */
  public static Covariates of(double[][] values, double[] stratum, int[] pattern) {
    RowOrder order = new RowOrder(pattern.length);
    if (stratum != null) {
      order.thenBy(i -> stratum[i]);
    }
    for (double[] x : values) {
      Interrupts.check();
      double least = Arrays.stream(x).min().orElse(0);
      double grain = Arrays.stream(x).max().orElse(0) * GRAIN - least * GRAIN;
      order.thenBy(i -> grain > 0 ? Math.rint(x[i] / grain - least / grain) : 0);
    }
    double[][] columns = new double[values.length][order.runs()];
    IntStream.Builder starts = IntStream.builder();
    int patterns = 0;
    for (int i = 0; i < pattern.length; i++) {
      int row = order.row(i);
      if (order.starts(i)) {
        if (i == 0 || (stratum != null && stratum[row] != stratum[order.row(i - 1)])) {
          starts.add(patterns);
        }
        for (int j = 0; j < values.length; j++) {
          columns[j][patterns] = values[j][row];
        }
        patterns++;
      }
      pattern[row] = patterns - 1;
    }
    return patterns > 0 ? new Covariates(columns, starts.add(patterns).build().toArray()) : NONE;
  }

  public int patterns() {
    return starts[strata()];
  }

  public int strata() {
    return starts.length - 1;
  }

  /** A factor of 1 for each pattern. */
  public double[] ones() {
    return DoubleStream.generate(() -> 1).limit(patterns()).toArray();
  }
}
