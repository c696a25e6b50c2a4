package org.ageingtest.dataset;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Vectors;
import org.ageingtest.sample.Lifetimes;

/**
 * Detects events that come in bursts. Tests that assume a Poisson process would then reject without
 * any trend.
 *
 * <p>Let a and b be successive times between one system's events. If its rate changes slowly, the
 * contrast (a - b) / (a + b) is uniform on (-1, 1), and so has the mean square 1/3 whatever the
 * trend. Bursts raise that mean square. It is a third of the local variation of Shinomoto, Shima
 * and Tanji (2003, "Differences in spiking patterns among cortical neurons").
 */
public final class Bursts {
  /** The variance of a squared contrast, 4/45, plus twice its covariance with the next one. */
  private static final double VARIANCE_PER_CONTRAST = 4.0 / 45 + 2 * 0.0208;

  /** About one Poisson process in a hundred exceeds this normal score. */
  private static final double CRITICAL_SCORE = 2.4;

  private Bursts() {}

  /**
   * Returns whether there are bursts.
   *
   * @param lifetimes used if the data are no event log, but rows that resume after each failure
   * @param step the step to which times were rounded, or 0. It is added to a + b, as each of two
   *     rounded gaps may hide half a step
   */
  public static boolean found(Dataset dataset, Lifetimes lifetimes, double step) {
    DoubleBinaryOperator contrast = (a, b) -> (a - b) / (a + b + step);
    double[] gaps = dataset.gaps();
    DoubleStream all =
        gaps.length > 0
            ? IntStream.range(1, gaps.length)
                .mapToDouble(i -> contrast.applyAsDouble(gaps[i - 1], gaps[i]))
            : contrastsOfResumedRows(lifetimes, contrast);
    double[] contrasts = all.filter(one -> !Double.isNaN(one)).toArray();
    double excess = Vectors.dot(contrasts, contrasts) - contrasts.length / 3.0;
    return excess > CRITICAL_SCORE * Math.sqrt(VARIANCE_PER_CONTRAST * contrasts.length);
  }

  /** Pairs each row that fails with the row whose failure it starts from, if there is one. */
  private static DoubleStream contrastsOfResumedRows(
      Lifetimes rows, DoubleBinaryOperator contrast) {
    IntToDoubleFunction length = i -> rows.time(i) - rows.entry(i);
    DoubleStream.Builder contrasts = DoubleStream.builder();
    for (int i = 0; i < rows.rows(); i++) {
      int previous = AfterFailure.firstFailure(rows, rows.entry(i), rows.pattern(i));
      if (rows.failed(i) && previous >= 0) {
        contrasts.add(
            contrast.applyAsDouble(length.applyAsDouble(previous), length.applyAsDouble(i)));
      }
    }
    return contrasts.build();
  }
}
