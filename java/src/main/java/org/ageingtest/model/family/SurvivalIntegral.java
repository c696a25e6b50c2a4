package org.ageingtest.model.family;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The restricted mean residual life of a distribution: the mean time for which a unit of age s goes
 * on working, counted up to at most X. It is the area under the conditional survival curve,
 *
 * <pre>
 *   ∫ exp(-H(s, s + x)) dx,    from 0 to X.
 * </pre>
 *
 * <p>The integral is taken by the trapezoidal rule in a variable v, after two substitutions:
 *
 * <pre>
 *   x = 1 / (exp(-y) + 1 / X),    y = c + 3 w sinh(v / 3).
 * </pre>
 *
 * <p>The first maps the real line onto (0, X). The second puts the nodes closest together at c,
 * where the curve falls, over a width of about w. The integrand then decays double-exponentially,
 * and the rule's relative error is about 1e-6 (Takahasi and Mori 1974, "Double exponential formulas
 * for numerical integration"). Unlike an adaptive rule, it is a smooth function of the parameters,
 * as the search for a confidence limit requires. The subpopulations of a mixture fail at different
 * ages, so each is integrated apart.
 */
public final class SurvivalIntegral {
  /**
   * The step in v. A curve with two competing modes also falls far from c, and needs a finer one.
   */
  private static final double STEP = 0.5;

  private static final double STEP_FOR_TWO_MODES = 0.05;

  /** A term that is this small a fraction of the sum ends it. */
  private static final double NEGLIGIBLE = 1e-13;

  /** No time is taken to be longer than exp(this) units of the age scale, or else it overflows. */
  private static final double LOG_LONGEST = 600;

  /** This is below the width of the steepest curve, 1 / 200, and is the step that measures one. */
  private static final double LEAST_WIDTH = 1e-3;

  private SurvivalIntegral() {}

  /**
   * Returns the area under the survival curve of a unit of age {@code from}, up to the age {@code
   * to}. That age may be infinite, provided that the distribution has a finite mean.
   */
  public static double between(LifeDistribution life, double from, double to) {
    List<SurvivalFamily.Subpopulation> parts = life.family().subpopulations(life);
    if (parts.isEmpty()) {
      return integrate(life, from, to);
    }
    // Each part counts by its proportion among the units that have reached the first age.
    double hazardOfAll = life.cumulativeHazard(0, from);
    double area = 0;
    for (SurvivalFamily.Subpopulation part : parts) {
      double weight =
          part.proportion() * Math.exp(hazardOfAll - part.life().cumulativeHazard(0, from));
      area += weight > 0 ? weight * integrate(part.life(), from, to) : 0;
    }
    return area;
  }

  private static double integrate(LifeDistribution life, double from, double to) {
    double logUnit = Math.log(life.scale().unit());
    double longest = Math.min(to - from, Math.exp(LOG_LONGEST + Math.min(0, logUnit)));
    List<LifeDistribution> modes = life.family().failureModes(life);
    DoubleUnaryOperator hazardUpTo =
        modes.stream()
            .map(mode -> mode.cumulativeHazardFrom(from))
            .reduce((one, other) -> age -> one.applyAsDouble(age) + other.applyAsDouble(age))
            .orElseThrow();
    double totalHazard = hazardUpTo.applyAsDouble(from + longest);
    if (totalHazard < NEGLIGIBLE) {
      return to - from;
    }
    // The curve falls where H is 1, or half of its total if that is less.
    double centralHazard = Math.min(1, totalHazard / 2);
    double logTime = life.logTimeToAccumulate(from, centralHazard);
    double centre = logTime - Math.log1p(-Math.exp(logTime) / longest);
    // The curve then falls at an age too small, or too large, for a double.
    if (!Double.isFinite(centre)) {
      return centre < 0 ? 0 : to - from;
    }
    DoubleUnaryOperator timeAt = y -> 1 / (Math.exp(-y) + 1 / longest);
    // The width is the change in y that multiplies H by e there. It is capped at 1, because the
    // integrand also has the factor dx/dy, which is about exp(y), and so changes that fast.
    double earlierHazard =
        hazardUpTo.applyAsDouble(from + timeAt.applyAsDouble(centre - LEAST_WIDTH));
    double fall = LEAST_WIDTH / Math.log(centralHazard / earlierHazard);
    double width = fall > 0 ? Math.max(LEAST_WIDTH, Math.min(1, fall)) : 1;
    double step = modes.size() > 1 ? STEP_FOR_TWO_MODES : STEP;

    double sum = 0;
    for (int side : new int[] {-1, 1}) {
      double growth = Math.exp(side * step / 3);
      // This is exp(v / 3). Within a few hundred steps y is so far out that the terms are 0.
      double expV = side < 0 ? 1 : growth;
      double term;
      do {
        double y = centre + 1.5 * width * (expV - 1 / expV);
        double x = timeAt.applyAsDouble(y);
        double dxByDv = x * Math.max(0, 1 - x / longest) * width * (expV + 1 / expV) / 2;
        term = dxByDv * Math.exp(-hazardUpTo.applyAsDouble(from + x));
        sum += term;
        expV *= growth;
      } while (term > NEGLIGIBLE * sum);
    }
    return Math.min(longest, step * sum);
  }
}
