package org.ageingtest.family;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** A distribution of lifetimes. */
public interface Distribution {
  double survival(double x);

  /** A sampler that fills whole arrays with sorted samples. */
  Consumer<double[]> sampler(Draws draws);

  /** The distribution of these lifetimes multiplied by a factor. */
  default Distribution times(double factor) {
    Distribution distribution = this;
    return new Distribution() {
      @Override
      public double survival(double x) {
        return distribution.survival(x / factor);
      }

      @Override
      public Consumer<double[]> sampler(Draws draws) {
        return distribution.sampler(draws).andThen(out -> Arrays.setAll(out, i -> out[i] * factor));
      }
    };
  }

  /**
   * The distribution with this cumulative hazard, whose inverse maps sorted exponentials to its
   * samples.
   */
  static Distribution withHazard(DoubleUnaryOperator cumulative, DoubleUnaryOperator inverse) {
    return new Distribution() {
      @Override
      public double survival(double x) {
        return Math.exp(-cumulative.applyAsDouble(x));
      }

      @Override
      public Consumer<double[]> sampler(Draws draws) {
        return out -> {
          draws.sortedExponentials(out);
          for (int i = 0; i < out.length; i++) {
            out[i] = inverse.applyAsDouble(out[i]);
          }
        };
      }
    };
  }

  /**
   * The distribution with this survival function, whose samples are drawn one by one and sorted.
   */
  static Distribution withSampler(
      DoubleUnaryOperator survival, Function<Draws, ContinuousSampler> factory) {
    return new Distribution() {
      @Override
      public double survival(double x) {
        return survival.applyAsDouble(x);
      }

      @Override
      public Consumer<double[]> sampler(Draws draws) {
        ContinuousSampler sampler = factory.apply(draws);
        return out -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = sampler.sample();
          }
          Arrays.sort(out);
        };
      }
    };
  }
}
