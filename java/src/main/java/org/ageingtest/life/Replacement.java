package org.ageingtest.life;

/**
 * The age at which replacing a unit costs least in the long run. It is infinite if none pays.
 *
 * @param low the first age that costs at most 5% more than the best
 * @param saving the share of the cost of running to failure that is saved; NaN for a system
 * @param cost per unit of time, in planned replacements
 * @param beyond whether the age is past those that were watched
 * @param curve the cost at other ages, to be plotted
 */
public record Replacement(
    double age,
    double low,
    double high,
    double saving,
    double cost,
    Reason reason,
    Lives.Model model,
    boolean beyond,
    boolean contradicted,
    Curve curve) {
  static final Replacement UNKNOWN =
      never(Reason.UNKNOWN, Lives.Model.NONE, new Curve(new double[0], new double[0], Double.NaN));

  /** Why that is the answer. */
  public enum Reason {
    PAYS,
    /** A failure costs no more than a planned replacement. */
    CHEAP,
    /** The verdict shows no rise. */
    UNSHOWN,
    /** The hazard falls again before replacing would pay. */
    FALLS,
    /** It rises too little. */
    SLIGHT,
    /** The cost still falls at the last age that was watched. */
    UNREACHED,
    /** The data say nothing of this unit. */
    UNKNOWN
  }

  /**
   * The cost of replacing at some ages.
   *
   * @param never that of running to failure, if it is known
   */
  public record Curve(double[] age, double[] cost, double never) {}

  static Replacement never(Reason reason, Lives.Model model, Curve curve) {
    double none = Double.NaN;
    return new Replacement(
        Double.POSITIVE_INFINITY, none, none, 0, curve.never, reason, model, false, false, curve);
  }

  Replacement judged(double last, boolean against) {
    boolean past = reason == Reason.PAYS && age > last;
    return new Replacement(age, low, high, saving, cost, reason, model, past, against, curve);
  }
}
