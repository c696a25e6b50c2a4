package org.ageingtest.model.cox;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ageingtest.numeric.BandMatrix;

/**
 * The variances of a fitted {@link PiecewiseHazard}, from the observed information about the
 * logarithms of the pieces' cumulative hazards. An exact failure adds 1 to its piece's information.
 * A failure in an interval adds c h h', where h holds the part of each piece's hazard that lies in
 * the interval, H is their sum, and c = 1 / (2 sinh(H / 2))² is minus the second derivative of
 * log(1 - exp(-H)).
 */
final class PiecewiseHazardVariance {
  /**
   * So many failures are negligible. A piece that expects fewer among its survivors has no
   * variance. Each piece also gets this much information, in case two cannot be told apart.
   */
  private static final double NEGLIGIBLE_FAILURES = 1e-3;

  private PiecewiseHazardVariance() {}

  /**
   * Returns the variance of each piece's cumulative hazard.
   *
   * @param survivors the weight that is known to have survived each piece
   */
  static double[] of(PiecewiseHazard fit, double[] survivors) {
    AgePartition pieces = fit.pieces;
    int size = pieces.size;
    double[] estimable = new double[size];
    Arrays.setAll(
        estimable, j -> fit.hazard[j] * survivors[j] > NEGLIGIBLE_FAILURES ? fit.hazard[j] : 0);
    BandMatrix information = new BandMatrix(size, size);
    IntStream.range(0, size).forEach(j -> information.set(j, j, NEGLIGIBLE_FAILURES));
    PieceSums baseline = new PieceSums(size + 1);
    baseline.accumulate(fit.hazard, size);
    for (int i = 0; i < pieces.rows.rows(); i++) {
      double from = pieces.lastWorking[i];
      double to = pieces.left[i];
      int last = pieces.lastPiece(i);
      if (pieces.rows.failed(i) && from == to) {
        information.add(last, last, pieces.rows.count(i));
      }
      double own = fit.weight(i) * baseline.between(from, to);
      double curvature = pieces.rows.count(i) * Math.pow(fit.weight(i) / 2 / Math.sinh(own / 2), 2);
      for (int a = (int) from; own > 0 && a <= last; a++) {
        double partOfA = estimable[a] * (Math.min(to, a + 1) - Math.max(from, a));
        for (int b = a; b <= last; b++) {
          double partOfB = estimable[b] * (Math.min(to, b + 1) - Math.max(from, b));
          information.add(a, b, curvature * partOfA * partOfB);
        }
      }
    }
    information.factor();
    BandMatrix covariance = information.inverse();
    return IntStream.range(0, size)
        .mapToDouble(j -> covariance.get(j, j) * estimable[j] * estimable[j])
        .toArray();
  }
}
