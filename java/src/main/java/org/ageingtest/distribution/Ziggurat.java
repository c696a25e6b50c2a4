package org.ageingtest.distribution;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Turns random bits into standard exponential draws, in bulk, on 2,048 layers of equal area
 * (Marsaglia and Tsang 2000, "The ziggurat method for generating random variables").
 */
final class Ziggurat {
  static final int LAYERS = 2048;

  /** The start of the tail for which the layers end at height 1; a test checks that they do. */
  private static final double TAIL = 10.02289706840504;

  /** Layer 0 holds the tail, and the top layer ends at width 0. */
  private static final double[] WIDTH = new double[LAYERS + 1];

  /** The density at each width. */
  private static final double[] HEIGHT = new double[LAYERS + 1];

  static {
    WIDTH[0] = TAIL + 1;
    WIDTH[1] = TAIL;
    HEIGHT[1] = StrictMath.exp(-TAIL);
    for (int i = 2; i < LAYERS; i++) {
      HEIGHT[i] = HEIGHT[i - 1] + area(0) / WIDTH[i - 1];
      WIDTH[i] = -StrictMath.log(HEIGHT[i]);
    }
    HEIGHT[LAYERS] = 1;
  }

  private final int[] misses = new int[Lanes.COUNT];

  static double width(int layer) {
    return WIDTH[layer];
  }

  static double area(int layer) {
    return WIDTH[layer] * (HEIGHT[layer + 1] - HEIGHT[layer]);
  }

  /**
   * Makes a draw of each element of {@code bits}, with help from {@code more} where it needs it.
   *
   * @return an upper bound of the draws
   */
  double fill(long[] bits, UniformRandomProvider more, double[] out) {
    // The rare draws that need more work wait, which keeps calls out of the main loop.
    int missed = convert(bits, out, misses);
    double bound = TAIL;
    for (int j = 0; j < missed; j++) {
      out[misses[j]] = finish(bits[misses[j]], more);
      bound = Math.max(bound, out[misses[j]]);
    }
    return bound;
  }

  private static int convert(long[] bits, double[] out, int[] misses) {
    int missed = 0;
    for (int i = 0; i < bits.length; i++) {
      long random = bits[i];
      int layer = layer(random);
      double x = uniform(random) * WIDTH[layer];
      out[i] = x;
      if (x >= WIDTH[layer + 1]) {
        misses[missed++] = i;
      }
    }
    return missed;
  }

  /** The draw that some bits make, with more where these do not decide it. */
  static double finish(long first, UniformRandomProvider more) {
    double passed = 0;
    for (long random = first; ; random = more.nextLong()) {
      int layer = layer(random);
      double x = uniform(random) * WIDTH[layer];
      if (x < WIDTH[layer + 1]) {
        return passed + x;
      }
      if (layer == 0) {
        // The distribution has no memory, so the tail is a fresh draw.
        passed += TAIL;
      } else if (HEIGHT[layer] + more.nextDouble() * (HEIGHT[layer + 1] - HEIGHT[layer])
          < Math.exp(-x)) {
        return passed + x;
      }
    }
  }

  private static int layer(long random) {
    return (int) random & (LAYERS - 1);
  }

  /** From the top 52 bits. A cast would stall the loop on Java 17, which this does not. */
  private static double uniform(long random) {
    return Double.longBitsToDouble((random >>> 12) | 0x3ff0000000000000L) - 1;
  }
}
