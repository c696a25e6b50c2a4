package org.ageingtest.model.family;

import java.util.List;

/**
 * What the families with two Weibull components share. Component i has the log cumulative hazard
 *
 * <pre>
 *   z[i] = k[i] (log t + η) + a[i],
 * </pre>
 *
 * <p>so covariates rescale time alike in both. The first four shape parameters are k[0], a[0], k[1]
 * and a[1]. As each component has its own intercept a, η is 0 for a reference unit.
 */
abstract class TwoWeibulls implements SurvivalFamily {
  /**
   * The likelihood is unbounded, because one component can become a spike at a single failure. The
   * model is therefore defined with shapes in this range. A fit with a shape of 20 counts as an
   * estimate at the boundary, though it may be such a spike.
   */
  static final ShapeParameter SHAPE = ShapeParameter.closed(1.0 / 20, 20);

  /** At either bound, a component's hazard is near underflow or overflow. */
  static final ShapeParameter INTERCEPT = ShapeParameter.closed(-500, 500);

  /** One Weibull component, in terms of its parameters k and a. */
  record Component(Derivatives k, Derivatives logK, Derivatives a) {
    /** Takes component 0 or 1 from the shape parameters. */
    static Component of(Derivatives[] theta, int i) {
      return new Component(theta[2 * i], theta[2 * i].log(), theta[2 * i + 1]);
    }

    /** Returns z, the logarithm of the component's cumulative hazard. */
    Derivatives z(double logAge, Derivatives eta) {
      return k.times(eta.plus(logAge)).plus(a);
    }
  }

  /**
   * A starting component, as a line on the probability plot of the Weibull fit. At an age where the
   * log cumulative hazard under that fit is x, the component's is z + steepness (x - w). The
   * families' lines are round numbers that spread the starts over the usual shapes. They affect
   * only which local maximum is found.
   *
   * @param steepness the component's shape, divided by that of the Weibull fit
   */
  record Line(double steepness, double w, double z) {}

  /** Returns which component, 0 or 1, is to be reported first. */
  abstract int firstComponent(LifeDistribution fitted);

  /** Returns the start with two given components, and any further shape parameters. */
  static Start start(WeibullPilot pilot, Line first, Line second, double... rest) {
    double[] theta = new double[4 + rest.length];
    Line[] lines = {first, second};
    for (int i = 0; i < 2; i++) {
      double k = SHAPE.clamp(lines[i].steepness * pilot.shape());
      theta[2 * i] = k;
      theta[2 * i + 1] =
          INTERCEPT.clamp(lines[i].z + k / pilot.shape() * (pilot.intercept() - lines[i].w));
    }
    System.arraycopy(rest, 0, theta, 4, rest.length);
    return new Start(
        theta, Start.Basis.WEIBULL, 1 / pilot.shape(), -pilot.intercept() / pilot.shape());
  }

  /** Returns component i as a Weibull distribution of its own. */
  static LifeDistribution weibull(LifeDistribution life, int i) {
    double k = life.theta(2 * i);
    return new LifeDistribution(
        Families.WEIBULL, life.scale(), new double[] {k}, k * life.eta() + life.theta(2 * i + 1));
  }

  /** Returns the logarithm of component i's Weibull scale, in the data's unit. */
  static double location(LifeDistribution life, int i) {
    return Math.log(life.scale().unit()) - life.eta() - life.theta(2 * i + 1) / life.theta(2 * i);
  }

  @Override
  public List<Term> terms(LifeDistribution fitted) {
    int first = firstComponent(fitted);
    int second = 1 - first;
    return List.of(
        Term.intercept("(Intercept)", life -> location(life, first)),
        Term.logScale("Log(scale)", 2 * first),
        Term.intercept("(Intercept2)", life -> location(life, second)),
        Term.logScale("Log(scale2)", 2 * second));
  }

  @Override
  public double etaPerLogTime(double[] theta) {
    return 1;
  }

  @Override
  public boolean regular() {
    return false;
  }

  @Override
  public boolean extendsWeibull() {
    return true;
  }

  @Override
  public int components() {
    return 2;
  }

  @Override
  public boolean hasOwnIntercept() {
    return true;
  }
}
