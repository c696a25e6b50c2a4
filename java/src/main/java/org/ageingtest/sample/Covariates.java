package org.ageingtest.sample;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What tells units apart. Units that agree in stratum and every covariate form a cell, and the
 * cells of a stratum are numbered together.
 *
 * @param columns each covariate's value in each cell
 * @param starts the first cell of each stratum, and last the number of cells
 */
public record Covariates(double[][] columns, int[] starts) {
  /** One cell. */
  public static final Covariates NONE = new Covariates(new double[0][], new int[] {0, 1});

  /** Values this close, as a share of their range, differ only by the rounding of a basis. */
  private static final double GRAIN = 1e-12;

  /**
   * Finds the cells of some rows.
   *
   * @param values each covariate's finite value in each row
   * @param stratum any code for each row's stratum, or null for one stratum
   * @param cell filled with each row's cell
   */
  public static Covariates of(double[][] values, double[] stratum, int[] cell) {
    RowOrder order = new RowOrder(cell.length);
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
    int cells = 0;
    for (int i = 0; i < cell.length; i++) {
      int row = order.row(i);
      if (order.starts(i)) {
        if (i == 0 || (stratum != null && stratum[row] != stratum[order.row(i - 1)])) {
          starts.add(cells);
        }
        for (int j = 0; j < values.length; j++) {
          columns[j][cells] = values[j][row];
        }
        cells++;
      }
      cell[row] = cells - 1;
    }
    return cells > 1 ? new Covariates(columns, starts.add(cells).build().toArray()) : NONE;
  }

  public int cells() {
    return starts[strata()];
  }

  public int strata() {
    return starts.length - 1;
  }
}
