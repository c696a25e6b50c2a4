package org.ageingtest.simulation;

import org.ageingtest.distribution.Draws;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Hands out the blocks of a range of replicates in order, each with its own random stream. */
final class Blocks {
  final Replicates range;
  private final int size;
  private final XoShiRo256PlusPlus streams;
  private long next;

  Blocks(Replicates range, int size) {
    if (range.from() % size != 0) {
      throw new IllegalArgumentException("A range of replicates must start where a block does.");
    }
    this.range = range;
    this.size = size;
    streams = Draws.stream(range.seed());
    for (next = 0; next < range.from(); next += size) {
      streams.jump();
    }
  }

  long count() {
    return (range.count() + size - 1) / size;
  }

  /** Points the draws at the next block, and returns its first replicate, or -1 if none is left. */
  long take(Draws draws) {
    long from;
    UniformRandomProvider stream;
    synchronized (this) {
      if (next >= range.to()) {
        return -1;
      }
      from = next;
      next += size;
      stream = streams.jump();
    }
    // This seeds the thread's own generators, which the other threads need not wait for.
    draws.use(stream);
    return from;
  }

  synchronized void close() {
    next = range.to();
  }
}
