package org.ageingtest.distribution;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * The lifetimes of a planned study.
 *
 * @param curve the survival function
 * @param sampler makes one thread's sampler, which fills whole arrays with sorted samples
 */
public record Distribution(DoubleUnaryOperator curve, Function<Draws, Consumer<double[]>> sampler) {
  public static final Distribution EXPONENTIAL =
      new Distribution(x -> Math.exp(-x), draws -> draws::sortedExponentials);

  /** That with this survival function, whose samples are drawn one by one and sorted. */
  static Distribution withSampler(
      DoubleUnaryOperator survival, Function<Draws, ContinuousSampler> factory) {
    return new Distribution(
        survival,
        draws -> {
          ContinuousSampler one = factory.apply(draws);
          IntToDoubleFunction next = i -> one.sample();
          Consumer<double[]> fill = out -> Arrays.setAll(out, next);
          return fill.andThen(Arrays::sort);
        });
  }

  /** The distribution of an increasing function of these lifetimes. */
  public Distribution mapped(DoubleUnaryOperator f, DoubleUnaryOperator inverse) {
    Consumer<double[]> map =
        out -> {
          for (int i = 0; i < out.length; i++) {
            out[i] = f.applyAsDouble(out[i]);
          }
        };
    return new Distribution(curve.compose(inverse), draws -> sampler.apply(draws).andThen(map));
  }
}
