package org.ageingtest.model.family;

/**
 * The range of a shape parameter.
 *
 * @param lowerAttainable whether the lower bound is a valid estimate. If not, it stands for a limit
 *     such as 0 or minus infinity, and a likelihood that rises up to it has no maximum
 * @param upperAttainable whether the upper bound is a valid estimate
 */
public record ShapeParameter(
    double lower, double upper, boolean lowerAttainable, boolean upperAttainable) {
  /**
   * The range of a Weibull shape, or of 1 / σ. With a shape of 200, nearly all lifetimes agree to
   * 3%, and the power of an age soon overflows.
   */
  public static final ShapeParameter INVERSE_SCALE = open(1.0 / 200, 200);

  /** Returns a range whose bounds stand for limits that no distribution attains. */
  public static ShapeParameter open(double lower, double upper) {
    return new ShapeParameter(lower, upper, false, false);
  }

  /** Returns a range whose bounds are valid estimates. */
  public static ShapeParameter closed(double lower, double upper) {
    return new ShapeParameter(lower, upper, true, true);
  }

  /**
   * Returns the size of a change that alters the distribution substantially. That is the value
   * itself for a positive parameter, and at least 2 for one that may be negative. It sets the
   * longest step of a search, and the step of a numerical derivative.
   */
  public double naturalScale(double value) {
    return lower > 0 ? value : Math.sqrt(4 + value * value);
  }

  /** Returns whether the lower bound (side -1) or the upper one (side 1) is a valid estimate. */
  public boolean attainable(int side) {
    return side < 0 ? lowerAttainable : upperAttainable;
  }

  /** Returns the limit that a bound stands for: 0 or an infinity. */
  public double limit(int side) {
    return side < 0 && lower > 0 ? 0 : side * Double.POSITIVE_INFINITY;
  }

  /** Returns the nearest value within the range. */
  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }
}
