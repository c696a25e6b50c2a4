package org.ageingtest.nulls;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ageingtest.family.Distribution;
import org.ageingtest.family.Draws;

/** Where the lifetimes of a simulated study come from. */
public interface Population {
  /** Fills an array with the sorted lifetimes of a replicate. */
  interface Sampler {
    void draw(long replicate, double[] out);
  }

  Sampler sampler(Draws draws);

  /** The standard exponential distribution. */
  static Population exponential() {
    return draws -> (replicate, out) -> draws.sortedExponentials(out);
  }

  static Population of(Distribution distribution) {
    return draws -> {
      Consumer<double[]> sampler = distribution.sampler(draws);
      return (replicate, out) -> sampler.accept(out);
    };
  }

  /** Samples that the caller drew, laid end to end, starting with replicate {@code first}. */
  static Population supplied(double[] samples, long first) {
    return draws ->
        (replicate, out) -> {
          System.arraycopy(samples, (int) (replicate - first) * out.length, out, 0, out.length);
          for (int i = 0; i < out.length; i++) {
            out[i] = Math.abs(out[i]); // -0.0 would upset the counting tests.
          }
          Arrays.sort(out);
        };
  }
}
