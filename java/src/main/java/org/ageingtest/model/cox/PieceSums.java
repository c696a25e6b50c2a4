package org.ageingtest.model.cox;

/** Sums of one value for each piece of an {@link AgePartition}, between any two places. */
final class PieceSums {
  /** The sum over the pieces that come before each one. */
  private final double[] before;

  private double[] values = new double[0];

  /** Makes room for one piece fewer than this. */
  PieceSums(int room) {
    before = new double[room];
  }

  /** Takes the values of so many pieces. The array must be longer than that, and is not copied. */
  void accumulate(double[] pieceValues, int pieces) {
    values = pieceValues;
    for (int j = 0; j < pieces; j++) {
      before[j + 1] = before[j] + values[j];
    }
  }

  /** Returns the sum between two places. A part of a piece adds that part of its value. */
  double between(double from, double to) {
    return upTo(to) - upTo(from);
  }

  private double upTo(double place) {
    int piece = (int) place;
    return before[piece] + values[piece] * (place - piece);
  }
}
