package org.ageingtest.distribution;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Many xoshiro256++ generators (Blackman and Vigna 2021, "Scrambled linear pseudorandom number
 * generators") that step side by side, in loops that the JIT vectorises. Each starts at a random
 * point of a cycle of 2^256 - 1 steps, so the chance that two overlap is negligible.
 */
final class Lanes {
  static final int COUNT = 256;

  private final long[] first = new long[COUNT];
  private final long[] second = new long[COUNT];
  private final long[] third = new long[COUNT];
  private final long[] fourth = new long[COUNT];
  private final long[] bits = new long[COUNT];

  void seed(UniformRandomProvider source) {
    for (int i = 0; i < COUNT; i++) {
      first[i] = source.nextLong();
      second[i] = source.nextLong();
      third[i] = source.nextLong();
      fourth[i] = source.nextLong();
    }
  }

  /** The next output of each generator, in an array that the next call overwrites. */
  long[] next() {
    scramble(first, fourth, bits);
    step(first, second, third, fourth);
    return bits;
  }

  private static void scramble(long[] first, long[] fourth, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Long.rotateLeft(first[i] + fourth[i], 23) + first[i];
    }
  }

  private static void step(long[] first, long[] second, long[] third, long[] fourth) {
    for (int i = 0; i < first.length; i++) {
      long a = first[i];
      long b = second[i];
      long c = third[i] ^ a;
      long d = fourth[i] ^ b;
      first[i] = a ^ d;
      second[i] = b ^ c;
      third[i] = c ^ (b << 17);
      fourth[i] = Long.rotateLeft(d, 45);
    }
  }
}
