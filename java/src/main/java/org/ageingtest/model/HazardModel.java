package org.ageingtest.model;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ageingtest.sample.Chance;
import org.ageingtest.sample.Lifetimes;

/**
 * A family of monotone hazards with one parameter for how fast they change. That is sought through
 * a {@code place}, which is 0 for a constant hazard, and about as precise whatever the data's unit.
 */
public enum HazardModel {
  /** The hazard is proportional to age^(shape - 1). The parameter is the shape. */
  WEIBULL,
  /** The logarithm of the hazard is linear in age. The parameter is its slope. */
  GOMPERTZ;

  /** A hazard, up to a factor, on ages that are multiplied by the data's scale. */
  interface Clock {
    Clock CONSTANT = new Power(1);

    /** Its integral between two ages. */
    double between(double from, double to);

    double logHazard(double age);
  }

  /** The parameter, in the data's unit, at each place. */
  DoubleUnaryOperator parameter(Lifetimes data) {
    if (this == WEIBULL) {
      return Math::exp;
    }
    double start = data.start();
    double share = 1.0 / data.failures();
    double typical =
        IntStream.range(0, data.rows())
            .filter(data::failed)
            .mapToDouble(i -> (data.time(i) - start) * (data.count(i) * share))
            .sum();
    return place -> 2 * Math.sinh(place) / (typical > 0 ? typical : data.last());
  }

  Clock clock(Lifetimes data, double parameter) {
    if (this == WEIBULL) {
      return new Power(parameter);
    }
    // The hazard is 1 where it is highest, so that it cannot overflow.
    double highest = parameter > 0 ? data.last() : data.start();
    return parameter == 0
        ? Clock.CONSTANT
        : new Exponential(parameter / data.scale(), highest * data.scale());
  }

  private record Power(double shape, double logShape) implements Clock {
    Power(double shape) {
      this(shape, Math.log(shape));
    }

    @Override
    public double between(double from, double to) {
      return shape == 1 || from == to
          ? to - from
          : Math.pow(to, shape) - (from == 0 ? 0 : Math.pow(from, shape));
    }

    @Override
    public double logHazard(double age) {
      return shape == 1 ? 0 : logShape + (shape - 1) * Math.log(age);
    }
  }

  private record Exponential(double slope, double origin) implements Clock {
    @Override
    public double between(double from, double to) {
      double lost = Chance.of(Math.abs(slope) * (to - from));
      double highest = slope > 0 ? to : from;
      return (highest == origin ? 1 : Math.exp(logHazard(highest))) * lost / Math.abs(slope);
    }

    @Override
    public double logHazard(double age) {
      return slope * (age - origin);
    }
  }
}
