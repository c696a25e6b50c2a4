package org.ageingtest.family;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** A law of lifetimes. */
public interface Law {
  double survival(double x);

  /** A sampler that fills whole arrays with sorted samples. */
  Consumer<double[]> sampler(Draws draws);

  /** The law of these lifetimes multiplied by a factor. */
  default Law times(double factor) {
    Law law = this;
    return new Law() {
      @Override
      public double survival(double x) {
        return law.survival(x / factor);
      }

      @Override
      public Consumer<double[]> sampler(Draws draws) {
        return law.sampler(draws).andThen(out -> Arrays.setAll(out, i -> out[i] * factor));
      }
    };
  }

  /** The law with this cumulative hazard, whose inverse maps sorted exponentials to its samples. */
  static Law withHazard(DoubleUnaryOperator cumulative, DoubleUnaryOperator inverse) {
    return new Law() {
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

  /** The law with this survival function, whose samples are drawn one by one and sorted. */
  static Law withSampler(DoubleUnaryOperator survival, Function<Draws, ContinuousSampler> factory) {
    return new Law() {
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
