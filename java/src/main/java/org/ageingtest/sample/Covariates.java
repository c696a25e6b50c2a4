package org.ageingtest.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.numeric.Sorter;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What tells units apart. Units that agree in stratum and every covariate form a pattern, and the
 * patterns of a stratum are numbered together.
 *
 * @param columns each covariate's value in each pattern
 * @param starts the first pattern of each stratum, and last the number of patterns
 * @param bases the predictors that were made of them, which all the fits of a record share
 */
public record Covariates(double[][] columns, int[] starts, Map<List<?>, Predictors> bases) {
  /** One pattern. */
  public static final Covariates NONE = new Covariates(new double[0][], new int[] {0, 1});

  /** Values this close, as a share of their range, differ only by the rounding of a basis. */
  private static final double GRAIN = 1e-12;

  public Covariates(double[][] columns, int[] starts) {
    this(columns, starts, new ConcurrentHashMap<>());
  }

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
      double least = StatUtils.min(x);
      double grain = StatUtils.max(x) * GRAIN - least * GRAIN;
      order.thenBy(i -> grain > 0 ? Math.rint(x[i] / grain - least / grain) : 0);
    }
    int[] heads = new int[order.runs()];
    IntStream.Builder starts = IntStream.builder();
    int patterns = 0;
    for (int i = 0; i < pattern.length; i++) {
      int row = order.row(i);
      if (order.starts(i)) {
        if (i == 0 || (stratum != null && stratum[row] != stratum[order.row(i - 1)])) {
          starts.add(patterns);
        }
        heads[patterns++] = row;
      }
      pattern[row] = patterns - 1;
    }
    double[][] columns = new double[values.length][heads.length];
    for (int j = 0; j < values.length; j++) {
      double[] x = values[j];
      Arrays.setAll(columns[j], c -> x[heads[c]]);
    }
    return patterns > 0 ? new Covariates(columns, starts.add(patterns).build().toArray()) : NONE;
  }

  /**
   * Numbers the patterns of each stratum anew, here and in some rows, by their last exit. Rows
   * ascend in time, so a fit then reads both in order, which for a continuous covariate spares most
   * of its time.
   */
  public void orderByExit(double[] time, int[] pattern) {
    double[] last = new double[patterns()];
    for (int i = 0; i < pattern.length; i++) {
      last[pattern[i]] = Math.max(last[pattern[i]], time[i]);
    }
    int[] order = IntStream.range(0, last.length).toArray();
    Sorter sorter = new Sorter();
    IntStream.range(0, strata()).forEach(s -> sorter.sort(last, order, starts[s], starts[s + 1]));
    for (double[] column : columns) {
      Arrays.setAll(last, c -> column[order[c]]);
      System.arraycopy(last, 0, column, 0, last.length);
    }
    int[] number = new int[order.length];
    IntStream.range(0, order.length).forEach(c -> number[order[c]] = c);
    Arrays.setAll(pattern, i -> number[pattern[i]]);
  }

  public int patterns() {
    return starts[strata()];
  }

  public int strata() {
    return starts.length - 1;
  }

  /** A factor of 1 for each pattern. */
  public double[] ones() {
    double[] ones = new double[patterns()];
    Arrays.fill(ones, 1);
    return ones;
  }
}
